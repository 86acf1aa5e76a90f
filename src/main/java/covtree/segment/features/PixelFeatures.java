package covtree.segment.features;

import covtree.geometry.Raster;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.function.Supplier;

/**
 * The values that cuts are judged by: whole numbers of at most 24 bits, so that sums are exact.
 *
 * <p>A row holds prefix sums, with the channels interleaved. For two channels a and b:
 *
 * <pre>
 * index  0  1  2   3   4      5      ...  2 width     2 width + 1
 * value  0  0  a0  b0  a0+a1  b0+b1  ...  sum of all a  sum of all b
 * </pre>
 *
 * <p>The sums overflow, but the difference of two is right for up to {@link #LONGEST_SUM} pixels.
 */
public final class PixelFeatures {
  /** Derived: this many values of 24 bits fit an int. */
  public static final int LONGEST_SUM = 64;

  private static final String STAGE = "Reading the image";

  public final int width;
  public final int height;
  public final int depth;
  public final int channels;
  public final int[][] rows;
  final RowPrefixSums prefixSums;

  private PixelFeatures(
      int width, int height, int channels, int[][] rows, RowPrefixSums prefixSums) {
    this.width = width;
    this.height = height;
    depth = rows.length / height;
    this.channels = channels;
    this.rows = rows;
    this.prefixSums = prefixSums;
  }

  /** One channel: the intensity, R + G + B, or the sum of channels that are scaled alike. */
  public static PixelFeatures gray(Raster raster, PixelRuns pixels, Workers workers) {
    return raster.isRgb() || raster.channels() == 1
        ? single(
            raster,
            raster::readSum,
            IntensityQuantizer.fit(raster, raster::readSum, workers),
            workers)
        : scaledAlike(raster, pixels, true, workers);
  }

  /** CIELAB for RGB; otherwise every channel, scaled alike. */
  public static PixelFeatures color(Raster raster, PixelRuns pixels, Workers workers) {
    if (raster.channels() == 1) {
      return gray(raster, pixels, workers);
    }
    return raster.isRgb()
        ? lab(raster, pixels, workers)
        : scaledAlike(raster, pixels, false, workers);
  }

  private static PixelFeatures single(
      Raster raster, IntensityRowReader reader, IntensityQuantizer quantizer, Workers workers) {
    return written(
        raster,
        1,
        workers,
        () -> {
          float[] values = new float[raster.width()];
          float[] scratch = new float[raster.width()];
          return (row, totals) -> {
            reader.read(row, values, scratch);
            int total = 0;
            for (int x = 0; x < values.length; x++) {
              total += quantizer.map(values[x]);
              totals[x + 1] = total;
            }
          };
        });
  }

  /** Gives every channel the same standard deviation, so that a dim one counts as much. */
  private static PixelFeatures scaledAlike(
      Raster raster, PixelRuns pixels, boolean sum, Workers workers) {
    int count = raster.channels();
    IntensityQuantizer[] quantizers = new IntensityQuantizer[count];
    double[] gains = new double[count];
    double largest = 0;
    for (int c = 0; c < count; c++) {
      int channel = c;
      IntensityRowReader reader = (row, values, scratch) -> raster.read(row, channel, values);
      quantizers[c] = IntensityQuantizer.fit(raster, reader, workers);
      PixelFeatures alone = single(raster, reader, quantizers[c], workers);
      FeatureSums all = FeatureSums.of(alone, pixels, workers);
      PixelFeatures cleaned = HotPixels.withoutDominant(alone, pixels, all, workers);
      double without = cleaned == alone ? 0 : FeatureSums.of(cleaned, pixels, workers).variance();
      // A channel that holds nothing but single pixels is scaled by them.
      double variance = without > 0 ? without : all.variance();
      gains[c] = variance > 0 ? 1 / Math.sqrt(variance) : 0;
      double highest = gains[c] * quantizers[c].steps();
      largest = sum ? largest + highest : Math.max(largest, highest);
    }
    double common = largest > 0 ? IntensityQuantizer.LARGEST / largest : 0;
    int stride = sum ? 1 : count;
    return written(
        raster,
        stride,
        workers,
        () -> {
          float[] values = new float[raster.width()];
          return (row, totals) -> {
            for (int c = 0; c < count; c++) {
              raster.read(row, c, values);
              int total = 0;
              for (int x = 0; x < values.length; x++) {
                total += (int) (quantizers[c].map(values[x]) * (gains[c] * common));
                totals[(x + 1) * stride + (sum ? 0 : c)] += total;
              }
            }
          };
        });
  }

  private static PixelFeatures lab(Raster raster, PixelRuns pixels, Workers workers) {
    CieLabConverter lab = new CieLabConverter(brightest(raster, pixels, workers));
    return written(
        raster,
        3,
        workers,
        () -> {
          int[] packed = new int[raster.width()];
          return (row, totals) -> {
            raster.readRgb(row, packed);
            lab.accumulate(packed, totals);
          };
        });
  }

  /** The largest component. Taking it for white makes CIELAB ignore the exposure. */
  private static int brightest(Raster raster, PixelRuns pixels, Workers workers) {
    int[] packed = new int[raster.width()];
    int brightest = 0;
    for (int run = 0; run < pixels.size() && brightest < 255; run++) {
      if (run == 0 || pixels.row(run) != pixels.row(run - 1)) {
        workers.checkCancelled();
        raster.readRgb(pixels.row(run), packed);
      }
      for (int x = pixels.from(run); x < pixels.to(run); x++) {
        int rgb = packed[x];
        brightest =
            Math.max(Math.max(brightest, rgb & 255), Math.max(rgb >> 8 & 255, rgb >> 16 & 255));
      }
    }
    return brightest;
  }

  /** Each channel's sum over some pixels. */
  public long[] sums(PixelRuns runs) {
    long[] sums = new long[channels];
    for (int run = 0; run < runs.size(); run++) {
      addSums(runs.row(run), runs.from(run), runs.to(run), sums);
    }
    return sums;
  }

  public void addSums(int row, int from, int to, long[] sums) {
    int[] totals = rows[row];
    for (int start = from; start < to; start += LONGEST_SUM) {
      int end = Math.min(to, start + LONGEST_SUM);
      for (int c = 0; c < channels; c++) {
        sums[c] += totals[end * channels + c] - totals[start * channels + c];
      }
    }
  }

  /** One pixel's value. */
  public int value(int row, int x, int channel) {
    int[] totals = rows[row];
    return totals[(x + 1) * channels + channel] - totals[x * channels + channel];
  }

  /** Features of the same size, with other rows. */
  PixelFeatures withRows(int[][] otherRows) {
    return new PixelFeatures(width, height, channels, otherRows, RowPrefixSums.NONE);
  }

  /** Fills in the prefix sums of a row, which start as zeros. */
  public interface RowWriter {
    void write(int row, int[] totals);
  }

  private static PixelFeatures written(
      Raster raster, int channels, Workers workers, Supplier<RowWriter> writers) {
    return written(raster.width(), raster.height(), raster.depth(), channels, workers, writers);
  }

  /** Makes features of any values. Each thread takes one writer. */
  public static PixelFeatures written(
      int width,
      int height,
      int depth,
      int channels,
      Workers workers,
      Supplier<RowWriter> writers) {
    double bytes = (4.0 * channels * width + 64) * height * depth;
    Memory.require(
        bytes,
        "Segmenting " + width + " x " + height + (depth > 1 ? " x " + depth : "") + " pixels",
        depth > 1 ? "Go slice by slice, with volume=false" : "Select or crop a part of the image");
    int[][] rows = new int[height * depth][];
    // The long prefix sums only save time, so they never take memory that the regions may need.
    boolean roomy =
        Memory.available() > 2 * (bytes + RowPrefixSums.bytesPerRow(width) * rows.length);
    RowPrefixSums prefixSums =
        channels == 1 && RowPrefixSums.worthwhile(width) && roomy
            ? new RowPrefixSums(rows.length)
            : RowPrefixSums.NONE;
    workers.forRanges(
        STAGE,
        rows.length,
        Math.max(1, (1 << 16) / width),
        () -> {
          RowWriter writer = writers.get();
          return (from, to) -> {
            for (int row = from; row < to; row++) {
              rows[row] = new int[(width + 1) * channels];
              writer.write(row, rows[row]);
              prefixSums.record(row, rows[row]);
            }
          };
        });
    return new PixelFeatures(width, height, channels, rows, prefixSums);
  }
}
