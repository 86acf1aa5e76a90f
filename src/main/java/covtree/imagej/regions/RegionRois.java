package covtree.imagej.regions;

import covtree.geometry.ConvexPolygon;
import covtree.geometry.Selection;
import covtree.segment.outline.RegionOutline;
import covtree.task.Memory;
import covtree.task.Workers;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Makes an ROI for each region in each slice, named by its label and covering just its pixels. */
public final class RegionRois {
  // The ROI, its outline while it is made, and its encoded form while a file is written.
  private static final int BYTES_PER_ROI = 1100;
  private static final double TRACING_BYTES_PER_RUN = 300;
  private static final double ENCODED_BYTES_PER_RUN = 60;
  // Smoothing makes each repaint several times slower.
  private static final int MOST_SMOOTH_OUTLINES = 10_000;
  private static final int ROIS_PER_BATCH = 1024;
  private static final int ROIS_PER_PIECE = 8;
  // An outline with more runs than this is traced alone, because that takes much memory.
  private static final int MANY_RUNS = 2048;

  private final SegmentedImage regions;
  private final Workers workers;
  private final List<Roi> rois = new ArrayList<>();
  private final AtomicLong tracedRuns = new AtomicLong();

  private RegionRois(SegmentedImage regions, Workers workers) {
    this.regions = regions;
    this.workers = workers;
  }

  public static Roi[] of(SegmentedImage regions, Workers workers) {
    RegionRois maker = new RegionRois(regions, workers);
    for (int part = 0; part < regions.parts.length; part++) {
      for (int z = 0; z < regions.slicesPerPart; z++) {
        maker.addSlice(part, z);
      }
    }
    return maker.rois.toArray(new Roi[0]);
  }

  public static Overlay overlay(Roi[] rois) {
    Overlay overlay = new Overlay();
    for (Roi roi : rois) {
      overlay.add(roi);
    }
    return overlay;
  }

  private void addSlice(int part, int z) {
    List<RegionOutline> batch = new ArrayList<>();
    RegionOutline.forEach(
        regions.parts[part],
        z,
        outline -> {
          boolean alone = outline.runCount() > MANY_RUNS;
          if (alone || batch.size() == ROIS_PER_BATCH) {
            addBatch(batch, part, z);
          }
          batch.add(outline);
          if (alone) {
            addBatch(batch, part, z);
          }
        });
    addBatch(batch, part, z);
  }

  /** Empties the batch. */
  private void addBatch(List<RegionOutline> batch, int part, int z) {
    if (batch.isEmpty()) {
      return;
    }
    check((part * regions.slicesPerPart + z + 0.5) / regions.slicesPerPart);
    Roi[] made = new Roi[batch.size()];
    workers
        .silent()
        .forRanges(
            "",
            made.length,
            ROIS_PER_PIECE,
            () ->
                (from, to) -> {
                  for (int i = from; i < to; i++) {
                    ConvexPolygon polygon = batch.get(i).polygon();
                    made[i] = polygon == null ? traced(batch.get(i)) : polygonal(polygon);
                  }
                });
    for (int i = 0; i < made.length; i++) {
      Roi roi = made[i];
      roi.setName(Integer.toString(regions.firstLabel(part) + batch.get(i).region()));
      roi.setStrokeColor(Color.YELLOW);
      roi.setAntiAlias(regions.parts[part].count() <= MOST_SMOOTH_OUTLINES);
      regions.source.place(roi, regions.channel, regions.firstSlice(part) + z, regions.frame(part));
      rois.add(roi);
    }
    batch.clear();
  }

  private void check(double partsDone) {
    workers.report("Outlining", partsDone / regions.parts.length);
    // A volume's regions span an unknown number of slices, so the estimate is renewed.
    double toCome = Math.max(regions.count() - rois.size(), ROIS_PER_BATCH);
    Memory.require(
        BYTES_PER_ROI * (toCome + rois.size() / 4.0),
        "Outlining " + regions.count() + " regions",
        "Use outputs=labels, or ask for fewer regions");
  }

  private Roi polygonal(ConvexPolygon polygon) {
    Selection area = regions.source.selection();
    float[] x = new float[polygon.size()];
    float[] y = new float[polygon.size()];
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) (area.left() + polygon.x(i));
      y[i] = (float) (area.top() + polygon.y(i));
    }
    return new PolygonRoi(x, y, Roi.POLYGON);
  }

  private Roi traced(RegionOutline outline) {
    workers.checkCancelled();
    double allRuns = (double) tracedRuns.addAndGet(outline.runCount());
    Selection pixels = outline.pixels();
    Memory.require(
        TRACING_BYTES_PER_RUN * outline.runCount() + ENCODED_BYTES_PER_RUN * allRuns,
        "Outlining regions with so many gaps",
        "Use outputs=labels");
    ImageProcessor mask = new ByteProcessor(pixels.width(), pixels.height(), pixels.mask());
    mask.setThreshold(255, 255, ImageProcessor.NO_LUT_UPDATE);
    Roi roi = new ThresholdToSelection().convert(mask);
    Selection area = regions.source.selection();
    Rectangle bounds = roi.getBounds();
    roi.setLocation(bounds.x + pixels.left() + area.left(), bounds.y + pixels.top() + area.top());
    return roi;
  }
}
