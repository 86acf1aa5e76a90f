package covtree.table.columns;

import covtree.table.SkyFrame;
import covtree.table.Units;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The names that longitudes and latitudes go by. */
final class SkyNames {
  private static final Pattern EPOCH = Pattern.compile("(j?2000|icrs|deg|hms|dms)$");

  /** The key of a longitude and that of its latitude, best first. */
  static final Map<List<String>, SkyFrame> PAIRS = new LinkedHashMap<>();

  static {
    define(PAIRS, SkyFrame.EQUATORIAL, "ra/dec ra/de rightascension/declination alpha/delta");
    define(PAIRS, SkyFrame.GALACTIC, "glon/glat");
    define(PAIRS, SkyFrame.GEOGRAPHIC, "lon/lat long/lat longitude/latitude");
  }

  /** Names that other things have too, or that catalogs give beside better ones. */
  static final Map<List<String>, SkyFrame> LESSER_PAIRS = new LinkedHashMap<>();

  static {
    define(
        LESSER_PAIRS, SkyFrame.EQUATORIAL, "ra/decl coordra/coorddec ramean/decmean raobj/decobj");
    define(LESSER_PAIRS, SkyFrame.GALACTIC, "l/b gl/gb lii/bii gall/galb");
    define(LESSER_PAIRS, SkyFrame.ECLIPTIC, "elon/elat ecllon/ecllat");
  }

  private SkyNames() {}

  private static void define(Map<List<String>, SkyFrame> pairs, SkyFrame frame, String names) {
    for (String pair : names.split(" ", -1)) {
      pairs.put(Arrays.asList(pair.split("/", -1)), frame);
    }
  }

  /** A heading's key without an epoch or a unit at its end, so that _RAJ2000 is "ra". */
  static String key(Heading heading) {
    return EPOCH.matcher(heading.key()).replaceFirst("");
  }

  /** Whether text in brackets, as in "RA (J2000)", is an epoch and not a unit. */
  static boolean isEpoch(String text) {
    return text.matches("(?i)j?2000(\\.0)?|icrs|fk5");
  }

  static SkyFrame frameOf(Heading x, Heading y) {
    List<String> pair = Arrays.asList(key(x), key(y));
    boolean length = !Double.isNaN(Units.ratio(y.unit(), "m")) || y.unit().equals(Units.PIXEL);
    return length
        ? SkyFrame.NONE
        : PAIRS.getOrDefault(pair, LESSER_PAIRS.getOrDefault(pair, SkyFrame.NONE));
  }
}
