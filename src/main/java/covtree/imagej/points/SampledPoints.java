package covtree.imagej.points;

import covtree.geometry.PointSet;
import covtree.imagej.SourceImage;
import covtree.table.Table;
import covtree.task.Memory;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Points drawn from an image, as a calibrated table or an overlay. */
public final class SampledPoints {
  private static final int OVERLAY_BYTES_PER_POINT = 112;

  private final SourceImage source;
  private final PointSet points;
  private final int dimensions;

  /** Takes x and y in pixels from the selection's corner, and a plane counted through frames. */
  public SampledPoints(SourceImage source, PointSet points) {
    this.source = source;
    this.points = points;
    dimensions = source.slices() > 1 ? 3 : 2;
  }

  public Table table() {
    Table table = new Table(points.size());
    for (int i = 0; i < dimensions; i++) {
      int axis = i;
      table.addNumbers(
          Table.heading("xyz".substring(axis, axis + 1), source.unit(axis)),
          point -> coordinate(point, axis));
    }
    return source.frames() > 1 ? table.addNumbers("frame", this::frame) : table;
  }

  /** Refuses an overlay that will not fit. */
  public static void requireOverlayRoom(int count) {
    Memory.require(
        (double) OVERLAY_BYTES_PER_POINT * count,
        "An overlay of " + count + " points",
        "Use a smaller count, or outputs=points");
  }

  public Overlay overlay() {
    requireOverlayRoom(points.size());
    double[] coordinates = new double[dimensions * points.size()];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = coordinate(i / dimensions, i % dimensions);
    }
    PointSet calibrated = new PointSet(dimensions, coordinates);
    ImagePlus image = source.image();
    Overlay overlay = new Overlay();
    Map<Integer, IntStream.Builder> frames = new TreeMap<>();
    for (int point = 0; point < points.size(); point++) {
      frames.computeIfAbsent(frame(point), key -> IntStream.builder()).add(point);
    }
    frames.forEach(
        (frame, members) -> {
          int before = overlay.size();
          PointOverlays.add(overlay, image, calibrated, members.build().toArray(), Color.YELLOW);
          for (int i = before; source.frames() > 1 && i < overlay.size(); i++) {
            Roi dots = overlay.get(i);
            source.place(dots, 0, Math.max(0, dots.getZPosition() - 1), frame - 1);
          }
        });
    return overlay;
  }

  private double coordinate(int point, int axis) {
    double position = points.get(point, axis);
    return source.calibrated(axis, axis == 2 ? position % source.slices() : position);
  }

  private int frame(int point) {
    return (int) points.get(point, 2) / source.slices() + 1;
  }
}
