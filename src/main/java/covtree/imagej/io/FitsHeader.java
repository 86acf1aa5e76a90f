package covtree.imagej.io;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The header of one unit of a FITS file: the primary one, or an extension. */
public final class FitsHeader {
  private static final int CARD_BYTES = 80;
  private static final int BLOCK_BYTES = 2880;

  /** Real headers have some hundreds. The limit ends the search of a file that has no END. */
  private static final int MOST_CARDS = 100_000;

  /** The cards, one a line, as ImageJ keeps them in an image's info. */
  final String text;

  final long dataStart;

  private final Map<String, String> values;

  private FitsHeader(String text, long dataStart) {
    this.text = text;
    this.dataStart = dataStart;
    values = parse(text);
  }

  static FitsHeader read(ImageBytes bytes, long start) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int count = 1; count <= MOST_CARDS; count++) {
      long end = start + (long) count * CARD_BYTES;
      String card = bytes.text(end - CARD_BYTES, CARD_BYTES);
      text.append(card).append('\n');
      if (card.substring(0, 8).trim().equals("END")) {
        return new FitsHeader(text.toString(), roundUp(end));
      }
    }
    throw new ImageBytes.Damaged("its header has no end");
  }

  /** The value of each keyword in cards that are one a line, without quotes or comment. */
  public static Map<String, String> parse(String cards) {
    Map<String, String> values = new HashMap<>();
    for (String card : cards.split("\n", -1)) {
      if (card.length() > 9 && card.charAt(8) == '=') {
        String value = card.substring(9).trim();
        String bare = value.startsWith("'") ? value.split("'", -1)[1] : value.split("/", -1)[0];
        values.put(card.substring(0, 8).trim(), bare.trim());
      }
    }
    return values;
  }

  private static long roundUp(long position) {
    return (position + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
  }

  boolean has(String keyword) {
    return values.containsKey(keyword);
  }

  /** A keyword's value; empty if it is absent. */
  String string(String keyword) {
    return values.getOrDefault(keyword, "");
  }

  double number(String keyword, double absent) throws IOException {
    String value = string(keyword);
    try {
      return value.isEmpty() ? absent : Double.parseDouble(value.replaceAll("[Dd]", "E"));
    } catch (NumberFormatException e) {
      throw new ImageBytes.Damaged("its " + keyword + " is not a number");
    }
  }

  private long count(String keyword, int absent) throws IOException {
    double count = number(keyword, absent);
    if (!(count >= 0) || count != Math.rint(count)) {
      throw new ImageBytes.Damaged("its " + keyword + " is " + string(keyword));
    }
    return (long) count;
  }

  /** Whether this is a table that holds an image in compressed tiles, as fpack writes. */
  boolean isCompressedImage() {
    return string("ZIMAGE").equals("T");
  }

  boolean isImage() throws IOException {
    boolean table = has("XTENSION") && !string("XTENSION").equals("IMAGE");
    return (isCompressedImage() || !table) && axes() >= 2 && size(1) > 0 && size(2) > 0;
  }

  /** The number of the image's axes. */
  int axes() throws IOException {
    return (int) Math.min(999, count(ofImage("NAXIS"), 0));
  }

  /** The image's length along an axis, counted from 1; 1 along an axis that it lacks. */
  long size(int axis) throws IOException {
    return axis > axes() ? 1 : count(ofImage("NAXIS" + axis), -1);
  }

  SampleFormat format() throws IOException {
    int bits = (int) number(ofImage("BITPIX"), 0);
    if (bits == -32 || bits == -64) {
      return new SampleFormat(SampleFormat.Kind.FLOAT, -bits);
    }
    if (bits != 8 && bits != 16 && bits != 32 && bits != 64) {
      throw new ImageBytes.Damaged("its BITPIX is " + bits);
    }
    return new SampleFormat(
        bits == 8 ? SampleFormat.Kind.UNSIGNED : SampleFormat.Kind.SIGNED, bits);
  }

  private String ofImage(String keyword) {
    return isCompressedImage() ? "Z" + keyword : keyword;
  }

  /** Where the unit's data end, before their padding. */
  double dataEnd() throws IOException {
    long axes = Math.min(999, count("NAXIS", 0));
    double values = axes == 0 ? 0 : 1;
    for (int axis = 1; axis <= axes; axis++) {
      values *= (double) count("NAXIS" + axis, -1);
    }
    double size = Math.abs(number("BITPIX", 8)) / 8;
    return dataStart + size * (values + count("PCOUNT", 0));
  }

  /** Where the next unit would start. The data must have been found to lie in the file. */
  long nextStart() throws IOException {
    return roundUp((long) dataEnd());
  }
}
