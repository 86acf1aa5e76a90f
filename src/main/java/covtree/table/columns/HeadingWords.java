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

  /** Steps from one position to the next, and other vectors. */
  static final List<String> DISPLACEMENT =
      words(
          "disp displ displacements step steps motion movement translation diff difference δ"
              + " velocities acceleration force flow residual normal");

  /** Says that positions count from the corner of a whole mosaic, not of each of its fields. */
  static final String GLOBAL = "global";

  /** The keys of an image's column and row, best first. Visium's are the first pair. */
  static final List<String> COLUMN_AND_ROW =
      words(
          "pxlcolinfullres/pxlrowinfullres imagecol/imagerow centroidcol/centroidrow col/row"
              + " column/row cols/rows columns/rows");

  /** Names of a frame column, best first. */
  static final List<String> FRAME =
      words(
          "frame framenumber framenum frameno framenr frameindex frameidx frameix frameid"
              + " firstframe startframe imagenumber tindex timepoint timeindex t positiont");

  /** Names of a channel column, best first. */
  static final List<String> CHANNEL =
      words("channel channelname channelindex channelid channelnumber ch chan probe");

  /** Names of a column that tells emitters apart, best first: MINFLUX's, PYME's and SMAP's. */
  static final List<String> TRACE = words("tid traceid trace traceindex clumpindex groupindex");

  /** Names of a photon count, best first. An intensity counts too if its unit is photons. */
  static final List<String> PHOTONS =
      words("photons phot numberphotons nphotons photoncount numphotons photon");

  /** Names of a column that says which image or field of view a row is from, best first. */
  static final List<String> IMAGE =
      words(
          "image imagename imagelocation imagefilename imagefile imageid filename file fov fovname"
              + " fovid fieldofview field fieldid fieldindex");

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
