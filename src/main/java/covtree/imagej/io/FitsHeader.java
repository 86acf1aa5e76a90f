package covtree.imagej.io;

import covtree.table.Units;
import ij.measure.Calibration;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The primary header of a FITS file, which is all of it that ImageJ reads. */
final class FitsHeader {
  private static final int CARD_BYTES = 80;
  private static final int BLOCK_BYTES = 2880;

  private final ImageBytes bytes;
  private final Map<String, String> cards = new HashMap<>();
  private final long dataStart;

  FitsHeader(ImageBytes bytes) throws IOException {
    this.bytes = bytes;
    long position = 0;
    for (; !bytes.text(position, 8).trim().equals("END"); position += CARD_BYTES) {
      String card = bytes.text(position, CARD_BYTES);
      if (card.charAt(8) == '=') {
        String value = card.substring(9).trim();
        String bare = value.startsWith("'") ? value.split("'", -1)[1] : value.split("/", -1)[0];
        cards.put(card.substring(0, 8).trim(), bare.trim());
      }
    }
    dataStart = (position / BLOCK_BYTES + 1) * BLOCK_BYTES;
  }

  ImageSize check(Consumer<String> notes) throws IOException {
    if (number("NAXIS", 0) < 2) {
      throw new ImageBytes.Unsupported(
          "its primary header has no image. Save the extension that has as a file of its own.");
    }
    double bits = number("BITPIX", 0);
    if (bits == 64) {
      throw new ImageBytes.Unsupported("its pixels are 64-bit integers. Save them as floats.");
    }
    long width = (long) number("NAXIS1", 0);
    long height = (long) number("NAXIS2", 0);
    long planes = (long) number("NAXIS3", 1);
    double pixels = (double) width * height * planes;
    bytes.require(dataStart + pixels * Math.abs(bits) / 8);
    if (number("NAXIS4", 1) > 1) {
      notes.accept("Took the first of " + cards.get("NAXIS4") + " cubes along the fourth axis.");
    }
    double zero = number("BZERO", 0);
    if (number("BSCALE", 1) != 1 || (zero != 0 && !(bits == 16 && zero == 32768))) {
      notes.accept("Took the values as stored: ImageJ does not apply BSCALE and BZERO.");
    }
    return new ImageSize(width, height, planes, pixels * Math.min(4, Math.abs(bits) / 8));
  }

  /** ImageJ takes the first axis's name, quotes and all, for the unit of length. */
  void nameUnit(Calibration calibration) {
    if (calibration.getUnit().startsWith("'")) {
      boolean celestial = cards.getOrDefault("CTYPE1", "").matches("(RA--|DEC-|.LON|.LAT).*");
      String unit = cards.getOrDefault("CUNIT1", celestial ? "deg" : "unit");
      calibration.setUnit(Units.symbol(unit));
    }
  }

  private double number(String keyword, double absent) throws IOException {
    String text = cards.get(keyword);
    try {
      return text == null ? absent : Double.parseDouble(text.replace('D', 'E'));
    } catch (NumberFormatException e) {
      throw new ImageBytes.Damaged("its " + keyword + " is not a number");
    }
  }
}
