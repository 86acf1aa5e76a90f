package covtree.segment;

import covtree.geometry.ConvexPolygon;
import covtree.geometry.Selection;
import covtree.task.Memory;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One region's part of one slice. */
public final class Outline {
  private static final int BYTES_PER_RUN = 24;
  private static final int BYTES_PER_OUTLINE = 128;

  private final Segmentation segmentation;
  private final int region;
  private final int z;
  private final Runs runs = new Runs(4);

  private Outline(Segmentation segmentation, int region, int z) {
    this.segmentation = segmentation;
    this.region = region;
    this.z = z;
  }

  /** Visits the regions that have pixels in a slice, in order. */
  public static void forEach(Segmentation segmentation, int z, Consumer<Outline> visitor) {
    int[] rowStart = segmentation.runs.rowStart;
    double runs = rowStart[(z + 1) * segmentation.height] - rowStart[z * segmentation.height];
    Memory.require(
        BYTES_PER_RUN * runs + BYTES_PER_OUTLINE * Math.min(runs, segmentation.count()),
        "Outlining " + segmentation.count() + " regions",
        Segmenter.FEWER);
    @Nullable Outline[] outlines = new Outline[segmentation.count()];
    segmentation.forEachRun(
        z,
        (region, y, from, to) -> {
          Outline outline = outlines[region];
          if (outline == null) {
            outline = new Outline(segmentation, region, z);
            outlines[region] = outline;
          }
          outline.runs.add(y, from, to);
        });
    for (int region = 0; region < outlines.length; region++) {
      Outline outline = outlines[region];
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
    if (segmentation.isMerged()) {
      return null;
    }
    ConvexPolygon polygon =
        segmentation.nodes[region].section(segmentation.width, segmentation.height, z);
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
