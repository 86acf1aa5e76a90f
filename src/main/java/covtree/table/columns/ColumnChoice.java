package covtree.table.columns;

import covtree.table.PointRequest;
import covtree.table.SkyFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Which columns of a table a request comes to. Columns are counted from 0, and -1 is none. */
public final class ColumnChoice {
  public static final String FRAME = "frame";
  public static final String CHANNEL = "channel";

  private static final Pattern IMAGE_FILE =
      Pattern.compile("(?i)\\.(tiff?|png|jpe?g|czi|nd2|lif)\\b");

  public final TableHeader header;
  public final CoordinateChoice coordinates;

  /** The columns of x, y and perhaps z. */
  public final int[] axes;

  public final int frame;
  public final int channel;

  /** The extra columns, by the text that they were asked for with. */
  public final Map<String, Integer> asked = new LinkedHashMap<>();

  private final Set<Integer> kept = new LinkedHashSet<>();
  private final Set<Integer> read = new LinkedHashSet<>();

  private ColumnChoice(TableHeader header, CoordinateChoice coordinates, String frameSetting) {
    this.header = header;
    this.coordinates = coordinates;
    axes = coordinates.axes();
    if (frameSetting.isEmpty()) {
      frame = find(ColumnRole.FRAME, HeadingWords.FRAME, this::countsFrames);
    } else {
      frame = frameSetting.equalsIgnoreCase(PointRequest.NONE) ? -1 : header.require(frameSetting);
    }
    channel = find(ColumnRole.CHANNEL, HeadingWords.CHANNEL, column -> true);
  }

  /** Chooses the coordinates, the frame, the channel and the request's extra columns. */
  public static ColumnChoice of(TableHeader header, PointRequest request) {
    CoordinateChoice coordinates = CoordinateChoice.of(header, request.coordinates());
    ColumnChoice choice = new ColumnChoice(header, coordinates, request.frame());
    Arrays.stream(choice.axes).forEach(choice::alsoRead);
    Arrays.stream(coordinates.boxEnds()).forEach(choice::alsoRead);
    for (String name : request.extras()) {
      choice.asked.put(name, choice.keep(choice.column(name)));
    }
    choice.keep(choice.frame);
    choice.keep(request.wantsChannel() ? choice.channel : -1);
    for (int column = 0; column < header.size() && request.wantsEveryColumn(); column++) {
      choice.keep(coordinates.isAxis(column) ? -1 : column);
    }
    return choice;
  }

  /** Has a column's cells kept for every point, and returns it. -1 is passed over. */
  public int keep(int column) {
    if (column >= 0) {
      kept.add(column);
    }
    return alsoRead(column);
  }

  /** Has a column read but not kept, and returns it. -1 is passed over. */
  public int alsoRead(int column) {
    if (column >= 0) {
      read.add(column);
    }
    return column;
  }

  /** The columns to keep beside the coordinates. */
  public int[] keptColumns() {
    return kept.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Every column to read, each once, with the coordinates first. */
  public int[] columnsToRead() {
    return read.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The column that a user's text stands for. x, y, z, frame and channel may be those found. */
  public int column(String name) {
    if (header.find(name).size() != 1) {
      if (name.equalsIgnoreCase(FRAME) && frame >= 0) {
        return frame;
      }
      if (name.equalsIgnoreCase(CHANNEL) && channel >= 0) {
        return channel;
      }
    }
    return coordinates.namedColumn(name);
  }

  /** The column that tells emitters apart. A track of a moving particle is not taken for one. */
  public int findTrace() {
    return find(ColumnRole.TRACE, HeadingWords.TRACE, column -> !header.samples[column].isEmpty());
  }

  public int findPhotons() {
    IntPredicate numeric = column -> header.samples[column].isNumeric();
    int named = find(ColumnRole.PHOTONS, HeadingWords.PHOTONS, numeric);
    IntPredicate inPhotons =
        column -> header.headings.get(column).unit().toLowerCase(Locale.ROOT).startsWith("photon");
    return named >= 0 ? named : findByKey(Arrays.asList("intensity"), numeric.and(inPhotons));
  }

  /** The column that says which image or field each row is from, if their positions may overlap. */
  public int findImage() {
    IntPredicate isName =
        column -> header.samples[column].isText() || header.samples[column].isWhole();
    int named = findByKey(HeadingWords.IMAGE, isName);
    if (named < 0 && header.hasKey("objectnumber")) {
      // CellProfiler's ImageNumber is a frame of a movie, or else one image of many.
      named = findByKey(Arrays.asList("imagenumber"), isName);
    }
    if (named < 0) {
      // ImageJ starts each Label with the title of the image that it measured.
      IntPredicate namesFile =
          column -> IMAGE_FILE.matcher(header.samples[column].firstText()).find();
      named = findByKey(Arrays.asList("label"), namesFile);
    }
    // Fields do not overlap on the sky, in a mosaic, or in Xenium's table of transcripts.
    boolean global =
        coordinates.isGlobal()
            || coordinates.skyFrame() != SkyFrame.NONE
            || (header.hasKey("fovname") && header.hasKey("transcriptid"));
    return global || asked.containsValue(named) ? -1 : named;
  }

  private int find(ColumnRole role, List<String> keys, IntPredicate suits) {
    return header.stated(role) >= 0 ? header.stated(role) : findByKey(keys, suits);
  }

  private int findByKey(List<String> keys, IntPredicate suits) {
    int best = -1;
    int bestRank = keys.size();
    for (int column = 0; column < header.size(); column++) {
      int rank = keys.indexOf(header.headings.get(column).key());
      if (rank >= 0 && rank < bestRank && !coordinates.isAxis(column) && suits.test(column)) {
        best = column;
        bestRank = rank;
      }
    }
    return best;
  }

  /** A t in seconds is a time, and calling it a frame would mislead. */
  private boolean countsFrames(int column) {
    Heading heading = header.headings.get(column);
    ColumnSample sample = header.samples[column];
    return heading.key().contains(FRAME)
        ? sample.isNumeric()
        : sample.isWhole() && (heading.unit().isEmpty() || heading.unit().equalsIgnoreCase(FRAME));
  }

  /** The columns taken, such as {@code x = "Xc", y = "Yc", frame = "Frame"}. */
  public String describe(int dimensions) {
    List<String> parts = new ArrayList<>();
    for (int axis = 0; axis < dimensions; axis++) {
      parts.add(coordinates.describe(axis));
    }
    if (frame >= 0) {
      parts.add(FRAME + " = " + header.mention(frame));
    }
    if (channel >= 0) {
      parts.add(CHANNEL + " = " + header.mention(channel));
    }
    return String.join(", ", parts) + (coordinates.isByOrder() ? ", by their order" : "");
  }
}
