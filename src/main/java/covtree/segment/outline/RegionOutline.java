package covtree.segment.outline;

import covtree.geometry.ConvexPolygon;
import covtree.geometry.Selection;
import covtree.segment.features.PixelRuns;
import covtree.segment.features.RegionMemory;
import covtree.task.Memory;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One region's part of one slice. */
public final class RegionOutline {
  private static final int BYTES_PER_RUN = 24;
  private static final int BYTES_PER_OUTLINE = 128;

  private final Segmentation segmentation;
  private final int region;
  private final int z;
  private final PixelRuns runs = new PixelRuns(4);

  private RegionOutline(Segmentation segmentation, int region, int z) {
    this.segmentation = segmentation;
    this.region = region;
    this.z = z;
  }

  /** Visits the regions that have pixels in a slice, in order. */
  public static void forEach(Segmentation segmentation, int z, Consumer<RegionOutline> visitor) {
    int[] rowStart = segmentation.runs.rowStart;
    double runs = rowStart[(z + 1) * segmentation.height] - rowStart[z * segmentation.height];
    RegionMemory.require(
        BYTES_PER_RUN * runs + BYTES_PER_OUTLINE * Math.min(runs, segmentation.count()),
        "Outlining " + segmentation.count() + " regions");
    @Nullable RegionOutline[] outlines = new RegionOutline[segmentation.count()];
    segmentation.forEachRun(
        z,
        (region, y, from, to) -> {
          RegionOutline outline = outlines[region];
          if (outline == null) {
            outline = new RegionOutline(segmentation, region, z);
            outlines[region] = outline;
          }
          outline.runs.add(y, from, to);
        });
    for (int region = 0; region < outlines.length; region++) {
      RegionOutline outline = outlines[region];
      outlines[region] = null;
      if (outline != null) {
        visitor.accept(outline);
      }
    }
  }

  public int region() {
    return region;
  }

  /** The number of unbroken stretches of its rows. */
  public int runCount() {
    return runs.size();
  }

  /** The polygon that holds exactly its pixels; null after merging or where some are left out. */
  public @Nullable ConvexPolygon polygon() {
    if (!segmentation.isWithinCell(region)) {
      return null;
    }
    ConvexPolygon polygon =
        segmentation.cells[region].section(segmentation.width, segmentation.height, z);
    return polygon.pixelCount() == runs.pixels() ? polygon : null;
  }

  /** Its pixels, as a mask of 255 on 0 over their bounding box. */
  public Selection pixels() {
    int[] box = runs.bounds(segmentation.height);
    int width = box[3] - box[0] + 1;
    int height = box[4] - box[1] + 1;
    Memory.require((double) width * height, "Outlining a region", "Use outputs=labels");
    byte[] mask = new byte[width * height];
    for (int run = 0; run < runs.size(); run++) {
      int start = (runs.row(run) - box[1]) * width - box[0];
      Arrays.fill(mask, start + runs.from(run), start + runs.to(run), (byte) 255);
    }
    return new Selection(box[0], box[1], width, height, mask);
  }
}
