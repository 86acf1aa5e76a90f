package covtree.table.columns;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** What the words of a heading say about a column. */
public final class HeadingWords {
  /** The word that marks a coordinate column that was passed over, in a table that we write. */
  public static final String UNUSED = "unused";

  static final List<String> POSITION =
      words(
          "position pos location loc center centre centroid coordinate coordinates coord coords"
              + " point spot global image c");

  /** Positions that serve when the table has no plainer ones. */
  static final List<String> SECOND_CHOICE = words("m mass com of weighted mean area shape win");

  static final List<String> CORRECTED = words("corrected corr cor dc undrifted");
  static final List<String> RAW = words("raw uncorrected original orig");

  /** An amount that is not a position, unless the heading also says "corrected". */
  static final String DRIFT = "drift";

  /** Things that have an x and a y but are not the points' positions. */
  static final List<String> NOT_POSITION =
      words(
          UNUSED
              + " sigma sig std sd se stdev var variance error err uncertainty precision prec"
              + " accuracy crlb lp psf fwhm width size radius length min max minimum maximum box"
              + " bbox bounding feret start shift offset velocity vel speed displacement delta"
              + " direction dir axis skew kurt scale resolution gradient moment");

  /** Names for x and y that lack those letters, best first, with an optional epoch after them. */
  static final List<String> SKY =
      words(
          "ra/dec ra/de rightascension/declination alpha/delta glon/glat lon/lat long/lat"
              + " longitude/latitude");

  /** Names of a frame column, best first. */
  static final List<String> FRAME =
      words(
          "frame framenumber framenum frameno framenr frameindex frameidx frameix frameid"
              + " firstframe startframe imagenumber tindex timepoint timeindex t positiont");

  /** Names of a channel column, best first. */
  static final List<String> CHANNEL =
      words("channel channelname channelindex channelid channelnumber ch chan probe");

  private HeadingWords() {}

  private static List<String> words(String text) {
    return Collections.unmodifiableList(Arrays.asList(text.split(" ", -1)));
  }

  /** Whether a word in lower case is one that a coordinate's heading may hold. */
  static boolean has(String word) {
    return POSITION.contains(word)
        || SECOND_CHOICE.contains(word)
        || CORRECTED.contains(word)
        || RAW.contains(word)
        || word.equals(DRIFT);
  }

  /** Whether text in brackets is a remark such as "drift corrected" and not a unit. */
  static boolean describesPosition(String text) {
    for (String word : text.toLowerCase(Locale.ROOT).split("[^a-z]", -1)) {
      if (word.length() > 2 && (has(word) || NOT_POSITION.contains(word))) {
        return true;
      }
    }
    return false;
  }
}
