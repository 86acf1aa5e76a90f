package covtree.table.layouts;

import covtree.table.NumberParser;
import covtree.table.arrays.CellType;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.table.arrays.StoredArray;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One column of a binary or ASCII FITS table, with its scaling and its mark for no value. */
final class FitsColumn {
  /** A repeat count and a letter. Arrays of varying length have more after that. */
  private static final Pattern BINARY_FORM = Pattern.compile("(\\d{0,9})([LXBIJKAEDCMPQ]).*");

  private static final Pattern ASCII_FORM =
      Pattern.compile("([AIFED])(\\d{1,4})(?:\\.(\\d{1,2}))?");

  private static final String LETTERS = "LXBIJKAEDCMPQ";
  private static final int[] SIZES = {1, 1, 1, 2, 4, 8, 1, 4, 8, 8, 16, 8, 16};

  final String name;

  /** Counted from 1, as in the keywords. */
  final int number;

  /** The cells in each row. */
  final int repeat;

  private final CellType type;
  private final long offset;

  private FitsColumn(FitsTableHeader header, int number, CellType type, int repeat, long offset) {
    name = header.text("TTYPE" + number);
    this.number = number;
    this.type = type;
    this.repeat = repeat;
    this.offset = offset;
  }

  static List<FitsColumn> allOf(FitsTableHeader header) {
    boolean ascii = header.text("XTENSION").equals("TABLE");
    List<FitsColumn> columns = new ArrayList<>();
    long end = 0;
    for (int number = 1; number <= header.count("TFIELDS"); number++) {
      Matcher form =
          (ascii ? ASCII_FORM : BINARY_FORM)
              .matcher(header.text("TFORM" + number).toUpperCase(Locale.ROOT));
      if (!form.matches()) {
        throw FileFaults.damaged("TFORM" + number + " is missing or is no FITS format");
      }
      FitsColumn column = ascii ? ascii(header, number, form) : binary(header, number, form, end);
      end = Math.max(end, column.offset + (long) column.repeat * column.type.size);
      columns.add(column);
    }
    if (ascii ? end > header.count("NAXIS1") : end != header.count("NAXIS1")) {
      throw FileFaults.damaged("its columns do not add up to the length of a row");
    }
    return columns;
  }

  private static FitsColumn binary(FitsTableHeader header, int number, Matcher form, long offset) {
    int repeat = form.group(1).isEmpty() ? 1 : Integer.parseInt(form.group(1));
    char letter = form.group(2).charAt(0);
    int size = SIZES[LETTERS.indexOf(letter)];
    CellType type;
    if (letter == 'A') {
      return new FitsColumn(
          header, number, new CellType(CellType.Kind.TEXT, repeat, true), 1, offset);
    } else if (letter == 'X') {
      // Flags are read as one integer, so that "status == 0" keeps the clean events.
      int bytes = (repeat + Byte.SIZE - 1) / Byte.SIZE;
      return new FitsColumn(
          header, number, new CellType(CellType.Kind.UNSIGNED, bytes, true), 1, offset);
    } else if (letter == 'L') {
      type = new Logical();
    } else if ("CMPQ".indexOf(letter) >= 0) {
      type = new CellType(CellType.Kind.UNREADABLE, size, true);
    } else {
      CellType.Kind whole = letter == 'B' ? CellType.Kind.UNSIGNED : CellType.Kind.SIGNED;
      type =
          new Scaled(
              letter == 'E' || letter == 'D' ? CellType.Kind.FLOAT : whole, size, header, number);
    }
    return new FitsColumn(header, number, type, repeat, offset);
  }

  private static FitsColumn ascii(FitsTableHeader header, int number, Matcher form) {
    int width = Integer.parseInt(form.group(2));
    int first = header.count("TBCOL" + number);
    if (first < 1) {
      throw FileFaults.damaged("TBCOL" + number + " lies outside the row");
    }
    int decimals = form.group(3) == null ? 0 : Integer.parseInt(form.group(3));
    CellType type =
        form.group(1).equals("A")
            ? new CellType(CellType.Kind.TEXT, width, true)
            : new Printed(width, decimals, header, number);
    return new FitsColumn(header, number, type, 1, first - 1L);
  }

  /** The cells, with a row for each of the table's. */
  StoredArray in(FileBytes bytes, FitsTableHeader header) {
    int[] shape = {header.count("NAXIS2"), type.size == 0 ? 0 : repeat};
    long[] strides = {header.count("NAXIS1"), type.size};
    return StoredArray.packed(bytes, type, header.dataStart + offset, shape, strides);
  }

  /** T or F, or 0 for neither. */
  private static final class Logical extends CellType {
    Logical() {
      super(Kind.UNSIGNED, 1, true);
    }

    @Override
    public double number(ByteBuffer bytes, int at) {
      return bytes.get(at) == 'T' ? 1 : bytes.get(at) == 'F' ? 0 : Double.NaN;
    }
  }

  /** A binary number, whose value is TZERO + TSCAL x what is stored. */
  private static final class Scaled extends CellType {
    private final double scale;
    private final double zero;
    private final boolean hasNull;
    private final long nullValue;

    Scaled(Kind kind, int size, FitsTableHeader header, int number) {
      super(kind, size, true);
      scale = header.number("TSCAL" + number, 1);
      zero = header.number("TZERO" + number, 0);
      String marked = header.text("TNULL" + number);
      hasNull = kind != Kind.FLOAT && marked.matches("[-+]?\\d{1,19}");
      nullValue = hasNull ? new BigInteger(marked).longValue() : 0;
    }

    private boolean isUnsignedLong() {
      return kind == Kind.SIGNED && size == Long.BYTES && scale == 1 && zero == 0x1p63;
    }

    @Override
    public double number(ByteBuffer bytes, int at) {
      if (hasNull && integer(bytes, at) == nullValue) {
        return Double.NaN;
      }
      // Adding 2^63 as a double would round away the last three digits.
      if (isUnsignedLong() && integer(bytes, at) < 0) {
        return (double) (integer(bytes, at) - Long.MIN_VALUE);
      }
      return zero + scale * super.number(bytes, at);
    }

    @Override
    public @Nullable String text(ByteBuffer bytes, int at) throws IOException {
      if (isUnsignedLong()) {
        return Long.toUnsignedString(integer(bytes, at) - Long.MIN_VALUE);
      }
      return scale == 1 && zero == 0 ? super.text(bytes, at) : null;
    }
  }

  /** A number as Fortran prints it. With no decimal point, the format says where one belongs. */
  private static final class Printed extends CellType {
    private final double divisor;
    private final double scale;
    private final double zero;
    private final String nullText;

    Printed(int width, int decimals, FitsTableHeader header, int number) {
      super(Kind.TEXT, width, true);
      divisor = Math.pow(10, decimals);
      scale = header.number("TSCAL" + number, 1);
      zero = header.number("TZERO" + number, 0);
      nullText = header.text("TNULL" + number);
    }

    @Override
    public boolean isText() {
      return false;
    }

    private String printed(ByteBuffer bytes, int at) {
      return new String(bytes.array(), bytes.arrayOffset() + at, size, StandardCharsets.ISO_8859_1)
          .trim();
    }

    @Override
    public double number(ByteBuffer bytes, int at) {
      String text = printed(bytes, at);
      double value = NumberParser.parse(text.replace('D', 'E'), NumberParser.NO_MARK);
      return text.equals(nullText)
          ? Double.NaN
          : zero + scale * (text.contains(".") ? value : value / divisor);
    }

    @Override
    public @Nullable String text(ByteBuffer bytes, int at) {
      return divisor == 1 && scale == 1 && zero == 0 ? printed(bytes, at) : null;
    }
  }
}
