package covtree.imagej.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the layout and calibration of a Micro-Manager stack. Each page has its metadata as JSON in
 * a tag. The start of the file may also point to an index of the pages, and hold a JSON summary:
 *
 * <pre>
 * byte 8: | INDEX_MARK | place of the index |     byte 32: | SUMMARY_MARK | length | JSON |
 * index:  | mark | count | channel, slice, frame, stage position, place of the directory | ...
 * </pre>
 */
final class MicroManagerMetadata {
  private static final int PAGE_TAG = 51123;
  private static final long INDEX_MARK = 54773648;
  private static final long SUMMARY_MARK = 2355492;
  private static final int INDEX_FIELDS = 5;

  private final List<TiffPage> pages;
  private final TiffDirectory first;

  /** The planes of each stage position. */
  private final TreeMap<Long, List<StackLayout.Plane>> positions = new TreeMap<>();

  private MicroManagerMetadata(List<TiffPage> pages) {
    this.pages = pages;
    first = pages.get(0).directory;
  }

  static boolean isPresent(TiffPage page) throws IOException {
    TiffDirectory directory = page.directory;
    return directory.has(PAGE_TAG)
        || directory.bytes.number(8, 4, directory.littleEndian) == INDEX_MARK;
  }

  /** The layout of the first stage position, or null if the file does not give one. */
  static @Nullable StackLayout layout(List<TiffPage> pages, Consumer<String> notes)
      throws IOException {
    if (!isPresent(pages.get(0))) {
      return null;
    }
    MicroManagerMetadata metadata = new MicroManagerMetadata(pages);
    if (!metadata.readIndex() && !metadata.readPageTags()) {
      return null;
    }
    if (metadata.positions.size() > 1) {
      notes.accept("Took the first of " + metadata.positions.size() + " stage positions.");
    }
    return metadata.calibrated(StackLayout.of(metadata.positions.firstEntry().getValue(), notes));
  }

  private boolean readIndex() throws IOException {
    if (word(8) != INDEX_MARK || word(12) == 0) {
      return false;
    }
    Map<Long, TiffPage> byPlace = new HashMap<>();
    pages.forEach(page -> byPlace.put(page.directory.place(), page));
    long start = word(12) + 8;
    long count = word(start - 4);
    first.bytes.require(start + 4.0 * INDEX_FIELDS * count);
    for (long i = 0; i < count; i++) {
      long entry = start + 4 * INDEX_FIELDS * i;
      if (word(entry + 16) == 0) {
        break; // the room that an acquisition did not use
      }
      TiffPage page = byPlace.remove(word(entry + 16));
      if (page == null) {
        throw new ImageBytes.Damaged("its Micro-Manager index lists a page that it does not have");
      }
      add(page, word(entry + 12), word(entry), word(entry + 4), word(entry + 8));
    }
    return !positions.isEmpty();
  }

  private boolean readPageTags() throws IOException {
    for (TiffPage page : pages) {
      JsonObject json = parse(page.directory.text(PAGE_TAG));
      double channel = number(json, "ChannelIndex");
      double slice = number(json, "SliceIndex");
      double frame = number(json, "FrameIndex");
      if (pages.size() > 1 && Double.isNaN(channel) && Double.isNaN(slice) && Double.isNaN(frame)) {
        return false;
      }
      // A cast makes 0 of an index that is absent.
      add(page, (long) number(json, "PositionIndex"), (long) channel, (long) slice, (long) frame);
    }
    return true;
  }

  private void add(TiffPage page, long position, long channel, long slice, long frame) {
    positions
        .computeIfAbsent(position, key -> new ArrayList<>())
        .add(new StackLayout.Plane(page, (int) channel, (int) slice, (int) frame));
  }

  private StackLayout calibrated(StackLayout layout) throws IOException {
    JsonObject summary = new JsonObject();
    if (word(32) == SUMMARY_MARK) {
      ImageSize.requirePart(20.0 * Math.min(word(36), first.bytes.length()), first.bytes.named);
      summary = parse(new String(first.bytes.copy(40, word(36)), UTF_8));
    }
    double pixel = number(parse(first.text(PAGE_TAG)), "PixelSizeUm");
    layout.voxel[0] = pixel > 0 ? pixel : number(summary, "PixelSize_um");
    layout.voxel[2] = Math.abs(number(summary, "z-step_um"));
    layout.frameInterval = number(summary, "Interval_ms") / 1000;
    JsonElement names = summary.get("ChNames");
    if (names != null && names.isJsonArray()) {
      for (JsonElement name : names.getAsJsonArray()) {
        layout.channelNames.add(name.isJsonPrimitive() ? name.getAsString() : "");
      }
    }
    return layout;
  }

  private static JsonObject parse(String text) throws IOException {
    try {
      JsonElement json = JsonParser.parseString(text.trim());
      return json.isJsonObject() ? json.getAsJsonObject() : new JsonObject();
    } catch (JsonParseException e) {
      throw new ImageBytes.Damaged("its Micro-Manager metadata do not parse");
    }
  }

  /** NaN if it is absent or no number. Some versions write numbers as strings. */
  private static double number(JsonObject json, String key) {
    JsonElement value = json.get(key);
    try {
      return value != null && value.isJsonPrimitive() ? value.getAsDouble() : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private long word(long position) throws IOException {
    return first.bytes.number(position, 4, first.littleEndian);
  }
}
