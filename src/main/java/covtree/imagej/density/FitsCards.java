package covtree.imagej.density;

import covtree.sky.SkyMapping;
import covtree.table.PointTable;
import covtree.table.Units;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The FITS header of a density: its size, world coordinates (WCS), unit and settings. */
public final class FitsCards {
  private static final int COMMENT_WIDTH = 72;

  /** What an event list says of its observation that holds for an image of it too. */
  private static final List<String> COPIED = Arrays.asList("TELESCOP", "INSTRUME", "OBJECT");

  private final CalibratedGrid placing;
  private final Map<String, String> keywords;
  private final @Nullable SkyMapping sky;

  /**
   * @param table the points, for what they say of the sky
   */
  public FitsCards(CalibratedGrid placing, PointTable table) {
    this.placing = placing;
    keywords = table.keywords();
    sky = SkyMapping.of(table);
  }

  /**
   * Whether the file's first row is the image's last. Viewers show the first row at the bottom, so
   * that keeps the image as ImageJ shows it. On the sky, north is put up.
   */
  public boolean startsAtBottom() {
    return sky == null || sky.degreesPerStep(1, 1) * step(1) < 0;
  }

  /** All the cards, each at most 80 characters. */
  public List<String> header(ImagePlus image) {
    List<String> cards = new ArrayList<>();
    int[] sizes = {
      image.getWidth(),
      image.getHeight(),
      image.getNSlices(),
      image.getNChannels(),
      image.getNFrames()
    };
    List<Integer> axes = new ArrayList<>();
    for (int axis = 0; axis < sizes.length; axis++) {
      if (axis < placing.grid.dimensions() || sizes[axis] > 1) {
        axes.add(axis);
      }
    }
    cards.add(card("SIMPLE", "T"));
    cards.add(card("BITPIX", "-32"));
    cards.add(card("NAXIS", Integer.toString(axes.size())));
    for (int i = 0; i < axes.size(); i++) {
      cards.add(card("NAXIS" + (i + 1), Integer.toString(sizes[axes.get(i)])));
    }
    if (sky != null) {
      addSky(cards, sky, startsAtBottom());
    }
    Calibration calibration = image.getLocalCalibration();
    for (int i = sky == null ? 0 : 2; i < axes.size(); i++) {
      addLinearAxis(cards, i + 1, axes.get(i), calibration);
    }
    if (!calibration.getValueUnit().equals(Calibration.DEFAULT_VALUE_UNIT)) {
      cards.add(text("BUNIT", calibration.getValueUnit()));
    }
    COPIED.stream()
        .filter(keywords::containsKey)
        .forEach(k -> cards.add(text(k, keywords.getOrDefault(k, ""))));
    for (String line : ascii(String.valueOf(image.getInfoProperty())).split("\n", -1)) {
      for (int at = 0;
          at < line.length() && !line.matches("[A-Z\\d_ ]{8}= .*");
          at += COMMENT_WIDTH) {
        cards.add("HISTORY " + line.substring(at, Math.min(line.length(), at + COMMENT_WIDTH)));
      }
    }
    cards.add("END");
    return cards;
  }

  /**
   * The sky coordinates as lines for an image's info, where ImageJ keeps a FITS header too. They
   * let a later run place other points on the same sky. Empty if the points are not on the sky.
   */
  public String skyLines() {
    if (sky == null) {
      return "";
    }
    List<String> cards = new ArrayList<>();
    cards.add(card("NAXIS1", Integer.toString(placing.grid.size(0))));
    cards.add(card("NAXIS2", Integer.toString(placing.grid.size(1))));
    addSky(cards, sky, true);
    return String.join("\n", cards) + "\n";
  }

  /** A pixel's size in the points' coordinates: negative along an axis that was mirrored. */
  private double step(int axis) {
    return placing.grid.pixel(axis) * (placing.isMirrored(axis) ? -1 : 1);
  }

  /** The points' coordinate at FITS's pixel 0, which lies half a pixel before the edge. */
  private double zero(int axis, boolean reversed) {
    double start = placing.grid.origin(axis) * (placing.isMirrored(axis) ? -1 : 1);
    return start + (reversed ? placing.grid.size(axis) + 0.5 : -0.5) * step(axis);
  }

  private void addSky(List<String> cards, SkyMapping points, boolean reversed) {
    SkyMapping pixels =
        points.inPlane(
            new double[] {zero(0, false), zero(1, reversed)},
            new double[] {step(0), reversed ? -step(1) : step(1)});
    boolean turned = pixels.degreesPerStep(0, 1) != 0 || pixels.degreesPerStep(1, 0) != 0;
    for (int axis = 0; axis < 2; axis++) {
      int number = axis + 1;
      cards.add(text("CTYPE" + number, pixels.axisType(axis)));
      cards.add(text("CUNIT" + number, "deg"));
      cards.add(number("CRVAL" + number, pixels.center(axis)));
      cards.add(number("CRPIX" + number, pixels.reference(axis)));
      double[] row = {pixels.degreesPerStep(axis, 0), pixels.degreesPerStep(axis, 1)};
      double size = turned ? Math.hypot(row[0], row[1]) : row[axis];
      cards.add(number("CDELT" + number, size));
      for (int along = 0; turned && along < 2; along++) {
        cards.add(number("PC" + number + "_" + (along + 1), row[along] / size));
      }
    }
    if (!pixels.axisType(0).endsWith("CAR")) {
      cards.add(number("LONPOLE", 180)); // the default would turn a field centered on the pole
    }
    if (pixels.axisType(0).startsWith("RA")) {
      String system = keywords.getOrDefault("RADESYS", keywords.getOrDefault("RADECSYS", ""));
      String equinox = keywords.getOrDefault("EQUINOX", "").trim();
      boolean dated = equinox.matches("\\d+\\.?\\d*([eE]\\+?\\d+)?");
      if (!system.isEmpty() || !dated) {
        cards.add(text("RADESYS", system.isEmpty() ? "ICRS" : system));
      }
      if (dated) {
        cards.add(number("EQUINOX", Double.parseDouble(equinox)));
      }
    }
  }

  private void addLinearAxis(List<String> cards, int number, int axis, Calibration calibration) {
    cards.add(text("CTYPE" + number, new String[] {"X", "Y", "Z", "CHANNEL", "FRAME"}[axis]));
    boolean spatial = axis < 3;
    boolean reversed = axis == 1;
    if (spatial && !placing.unit.isEmpty()) {
      cards.add(text("CUNIT" + number, Units.symbol(placing.unit).replace("Å", "Angstrom")));
    }
    double step = spatial ? step(axis) * (reversed ? -1 : 1) : 1;
    if (axis == 4 && calibration.frameInterval > 0) {
      cards.add(number("CDELT" + number, calibration.frameInterval));
      cards.add(number("CRVAL" + number, 0));
    } else {
      cards.add(number("CDELT" + number, step));
      cards.add(number("CRVAL" + number, (spatial ? zero(axis, reversed) : 0) + step));
    }
    cards.add(number("CRPIX" + number, 1));
  }

  private static String card(String keyword, String value) {
    return String.format(Locale.ROOT, "%-8s= %20s", keyword, value);
  }

  private static String number(String keyword, double value) {
    return card(keyword, Double.toString(value + 0.0));
  }

  private static String text(String keyword, String value) {
    String plain = ascii(value).replace('\'', '"').replace('\n', ' ');
    return String.format(Locale.ROOT, "%-8s= '%-8.68s'", keyword, plain);
  }

  /** A header holds printable ASCII only. */
  private static String ascii(String text) {
    return Normalizer.normalize(text.replace('µ', 'u'), Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^ -~\n]", "?");
  }
}
