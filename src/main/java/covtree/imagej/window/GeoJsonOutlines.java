package covtree.imagej.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import covtree.task.InputException;
import covtree.task.Memory;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Reads the polygons of a GeoJSON file. Of a QuPath export with annotations, it takes those. */
final class GeoJsonOutlines {
  /** Estimated for a corner of 10 characters, which becomes 8 objects in the parsed tree. */
  private static final int MEMORY_PER_BYTE = 40;

  /** Real files nest collections two or three deep. */
  private static final int DEEPEST = 32;

  private final List<List<double[]>> annotations = new ArrayList<>();

  /** QuPath's cells, tiles and other detections. */
  private final List<List<double[]>> detections = new ArrayList<>();

  private int notAreas;

  private GeoJsonOutlines() {}

  /** The pieces, each a list of rings. */
  static List<List<double[]>> read(File file, Consumer<String> notes) throws IOException {
    Memory.require(
        (double) MEMORY_PER_BYTE * file.length(), file.toString(), "Export the annotations alone");
    GeoJsonOutlines outlines = new GeoJsonOutlines();
    try (Reader reader = new InputStreamReader(Files.newInputStream(file.toPath()), UTF_8)) {
      outlines.add(JsonParser.parseReader(reader), outlines.annotations, 0);
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | IndexOutOfBoundsException
        | NumberFormatException e) {
      throw new InputException(file + " is truncated, or is not GeoJSON. Export it again.", e);
    }
    if (outlines.notAreas > 0) {
      notes.accept("Left out the window's lines and points: " + outlines.notAreas + ".");
    }
    if (outlines.annotations.isEmpty()) {
      return outlines.detections;
    }
    if (!outlines.detections.isEmpty()) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "Took the annotations in %s for the window, and not its detections (%,d).",
              file.getName(),
              outlines.detections.size()));
    }
    return outlines.annotations;
  }

  private void add(JsonElement element, List<List<double[]>> pieces, int depth) {
    if (depth > DEEPEST) {
      throw new JsonParseException("Too deeply nested.");
    }
    if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(part -> add(part, pieces, depth + 1));
      return;
    }
    if (element.isJsonNull()) {
      return; // a feature may have no geometry
    }
    JsonObject object = element.getAsJsonObject();
    switch (member(object, "type").getAsString()) {
      case "FeatureCollection":
        add(member(object, "features"), pieces, depth + 1);
        break;
      case "GeometryCollection":
        add(member(object, "geometries"), pieces, depth + 1);
        break;
      case "Feature":
        add(member(object, "geometry"), isDetection(object) ? detections : pieces, depth + 1);
        break;
      case "Polygon":
        pieces.add(rings(member(object, "coordinates")));
        break;
      case "MultiPolygon":
        member(object, "coordinates").getAsJsonArray().forEach(part -> pieces.add(rings(part)));
        break;
      default:
        notAreas++;
    }
  }

  private static JsonElement member(JsonObject object, String name) {
    JsonElement member = object.get(name);
    if (member == null) {
      throw new JsonParseException("There is no " + name + ".");
    }
    return member;
  }

  /** QuPath has named an object's kind in three ways: objectType, object_type and the id. */
  private static boolean isDetection(JsonObject feature) {
    String kind = String.valueOf(feature.get("id"));
    JsonElement properties = feature.get("properties");
    if (properties != null && properties.isJsonObject()) {
      for (String name : Arrays.asList("objectType", "object_type")) {
        kind += properties.getAsJsonObject().get(name);
      }
    }
    return kind.matches("(?s).*\"(detection|cell|tile|Path(Detection|Cell|Tile)Object)\".*");
  }

  private static List<double[]> rings(JsonElement polygon) {
    List<double[]> rings = new ArrayList<>();
    for (JsonElement element : polygon.getAsJsonArray()) {
      JsonArray corners = element.getAsJsonArray();
      double[] ring = new double[2 * corners.size()];
      Arrays.setAll(ring, i -> corners.get(i / 2).getAsJsonArray().get(i % 2).getAsDouble());
      rings.add(ring);
    }
    return rings;
  }
}
