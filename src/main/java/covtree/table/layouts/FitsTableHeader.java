package covtree.table.layouts;

import covtree.table.NumberParser;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;
import nom.tam.util.Cursor;
import nom.tam.util.FitsInputStream;

/** The header of one unit of a FITS file, and where that unit's data lie. */
final class FitsTableHeader {
  private static final int BLOCK = 2880;
  private static final int CARD = 80;

  /** Chosen: 36,000 cards, where 999 columns with a dozen keywords each need a third. */
  private static final int MOST_BLOCKS = 1000;

  /** The library warns of every irregular card. Java drops the setting unless this is held. */
  private static final Logger LIBRARY_LOG =
      Logger.getLogger(Fits.class.getName().replace(".fits.Fits", ""));

  /** The first value of each keyword, with text unquoted. */
  final Map<String, String> keywords;

  final long dataStart;

  private FitsTableHeader(Map<String, String> keywords, long dataStart) {
    this.keywords = keywords;
    this.dataStart = dataStart;
  }

  static FitsTableHeader read(FileBytes bytes, long start) throws IOException {
    long end = start;
    while (!bytes.text(end, CARD).startsWith("END     ")) {
      end += CARD;
      bytes.require((double) end);
      if (end - start > MOST_BLOCKS * BLOCK) {
        throw FileFaults.damaged("a FITS header has no end");
      }
    }
    long dataStart = start + roundUp(end + CARD - start);
    bytes.require((double) dataStart);
    LIBRARY_LOG.setLevel(Level.OFF);
    Header header =
        FileFaults.guarded(
            "FITS", () -> new Header(new FitsInputStream(bytes.stream(start, dataStart))));
    Map<String, String> keywords = new LinkedHashMap<>();
    for (Cursor<String, HeaderCard> cards = header.iterator(); cards.hasNext(); ) {
      HeaderCard card = cards.next();
      if (card.isKeyValuePair()) {
        keywords.putIfAbsent(card.getKey(), card.getValue().trim());
      }
    }
    return new FitsTableHeader(keywords, dataStart);
  }

  private static long roundUp(long length) {
    return (length + BLOCK - 1) / BLOCK * BLOCK;
  }

  String text(String keyword) {
    return keywords.getOrDefault(keyword, "");
  }

  double number(String keyword, double absent) {
    if (text(keyword).isEmpty()) {
      return absent;
    }
    double number = NumberParser.parse(text(keyword).replace('D', 'E'), NumberParser.NO_MARK);
    if (Double.isNaN(number)) {
      throw FileFaults.damaged(keyword + " is not a number");
    }
    return number;
  }

  /** A count that the header must have. */
  int count(String keyword) {
    double number = number(keyword, -1);
    if (number < 0 || number != Math.rint(number)) {
      throw FileFaults.damaged(keyword + " is missing or is not a count");
    }
    return FileFaults.count((long) number);
  }

  /** Tables also hold compressed images, which are no lists of points. */
  boolean isTable() {
    return text("XTENSION").matches("TABLE|BINTABLE|A3DTABLE") && !text("ZIMAGE").equals("T");
  }

  /** Where the next unit starts. Throws if the file ends within this one's data. */
  long nextStart(FileBytes bytes) throws IOException {
    double cells = count("NAXIS") == 0 ? 0 : 1;
    // Random groups have a first axis of length 0, which does not count.
    for (int axis = text("GROUPS").equals("T") ? 2 : 1; axis <= count("NAXIS"); axis++) {
      cells *= count("NAXIS" + axis);
    }
    double size =
        Math.abs(number("BITPIX", Byte.SIZE))
            / Byte.SIZE
            * number("GCOUNT", 1)
            * (number("PCOUNT", 0) + cells);
    bytes.require(size);
    bytes.require((double) dataStart + size);
    return dataStart + roundUp((long) size);
  }
}
