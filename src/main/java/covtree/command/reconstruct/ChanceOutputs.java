package covtree.command.reconstruct;

import covtree.density.DensityFitter;
import covtree.density.DensityModel;
import covtree.density.DensityRenderer;
import covtree.density.DensitySettings.Method;
import covtree.density.points.Exposure;
import covtree.density.render.PixelMath;
import covtree.geometry.Decimals;
import covtree.geometry.Grid;
import covtree.imagej.density.CalibratedGrid;
import covtree.resample.HalfSplits;
import covtree.resample.RingCorrelation;
import covtree.resample.StandardError;
import covtree.table.Table;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The standard error and the resolution of each image of a run: what chance does to it. */
public final class ChanceOutputs {
  /** Each split fits and draws two halves. Tuned to keep a run within three times its length. */
  private static final int SPLITS = 3;

  /** Gather searches at every pixel, so a half costs it nearly as much as the whole. */
  private static final int GATHER_SPLITS = 2;

  /** The variances and two halves, and the coarse levels that drawing one takes. */
  private static final double WORKING_IMAGES = 5;

  /**
   * With fewer points, a chance pair of close ones sets the curve: 11 points gave half the
   * resolution of the 1,000 that they were drawn from. Chosen, not tuned.
   */
  private static final int FEWEST_FOR_RESOLUTION = 100;

  private final CalibratedGrid placing;
  private final Exposure exposure;
  private final double @Nullable [] frames;
  private final int splits;
  private final Workers workers;
  private final List<RingCorrelation> curves = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();

  public ChanceOutputs(
      CalibratedGrid placing,
      Exposure exposure,
      double @Nullable [] frames,
      Method method,
      Workers workers) {
    this.placing = placing;
    this.exposure = exposure;
    this.frames = frames;
    splits = method == Method.GATHER ? GATHER_SPLITS : SPLITS;
    this.workers = workers;
  }

  /** Throws an exception unless that many error images fit beside as many densities. */
  public void requireMemory(int images) {
    Grid grid = placing.grid;
    double pixels = (double) grid.size(0) * grid.size(1) * grid.size(2);
    Memory.require(
        Float.BYTES * pixels * (2 * images - 1 + WORKING_IMAGES),
        "The error output",
        "Use a larger pixelsize or smaller bounds");
  }

  /** Deals one image's points into halves. */
  public HalfSplits halves(int[] members) {
    return HalfSplits.of(placing.points, frames, members);
  }

  /**
   * The standard error of a model's image.
   *
   * @param image the model as drawn, in counts times the factor
   * @param fixedTotal whether the image is scaled to integrate to 1
   */
  public float[][] error(
      DensityModel model, float[][] image, double factor, boolean fixedTotal, HalfSplits halves) {
    return new StandardError(placing.grid.size(0), splits, fixedTotal)
        .of(image, halves, half -> draw(model, half, factor), workers);
  }

  private float[][] draw(DensityModel model, int[] half, double factor) {
    BitSet kept = new BitSet();
    for (int row : half) {
      kept.set(row);
    }
    DensityModel refitted = DensityFitter.refit(model, kept::get, workers);
    float[][] mass = DensityRenderer.render(refitted, placing.grid, exposure, false, workers).mass;
    PixelMath.scale(mass, factor, workers);
    return mass;
  }

  /** Says so if the error cannot allow for repeats. */
  public static void noteBasis(HalfSplits halves, Consumer<String> notes) {
    if (halves.basis() == HalfSplits.Basis.POSITIONS) {
      notes.accept(
          "The rows are not in order of time, so the error takes each point to be independent. If"
              + " molecules blink, the true error is larger: keep the frame column.");
    }
  }

  /** Whether the points allow a Fourier ring correlation. */
  public boolean hasResolution() {
    return frames != null && placing.grid.dimensions() == 2;
  }

  /** Measures one image's resolution, and returns a sentence on it. */
  public String measureResolution(HalfSplits halves, String label) {
    if (halves.basis() != HalfSplits.Basis.FRAMES) {
      return "There are too few frames to measure a resolution.";
    }
    double[] field = placing.grid.corners();
    if (countIn(field, halves.half(0, 0)) + countIn(field, halves.half(0, 1))
        < FEWEST_FOR_RESOLUTION) {
      return "There are too few points in the grid to measure a resolution.";
    }
    RingCorrelation curve = RingCorrelation.of(placing.points, halves, field, workers);
    curves.add(curve);
    labels.add(label);
    double resolution = curve.resolution();
    if (Double.isNaN(resolution)) {
      return "There is no resolution to measure, because two halves of the frames agree at every"
          + " scale.";
    }
    return Double.isInfinite(resolution)
        ? "There is no resolution to measure, because two halves of the frames share no structure."
        : "The resolution of the points is "
            + (Decimals.brief(resolution, 3) + " " + placing.unit).trim()
            + ", by Fourier ring correlation at 1/7.";
  }

  private long countIn(double[] field, int[] points) {
    return Arrays.stream(points)
        .filter(point -> isWithin(field, point, 0) && isWithin(field, point, 1))
        .count();
  }

  private boolean isWithin(double[] field, int point, int axis) {
    double place = placing.points.get(point, axis);
    return place >= field[axis] && place <= field[axis + 2];
  }

  /** The curves that were measured, one after the other. */
  public Table curves() {
    int rings = curves.isEmpty() ? 0 : curves.get(0).size();
    String perLength = placing.unit.isEmpty() ? "" : "1/" + placing.unit;
    Table table =
        new Table(rings * curves.size())
            .addNumbers(
                Table.heading("frequency", perLength),
                row -> curves.get(row / rings).frequency(row % rings))
            .addNumbers("correlation", row -> curves.get(row / rings).correlation(row % rings))
            .addNumbers("threshold", row -> RingCorrelation.THRESHOLD);
    return labels.stream().allMatch(String::isEmpty)
        ? table
        : table.addText("image", row -> labels.get(row / rings));
  }
}
