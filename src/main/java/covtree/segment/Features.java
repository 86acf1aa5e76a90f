package covtree.segment;

import covtree.geometry.Raster;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The values that cuts are judged by: whole numbers of at most 24 bits, so that sums are exact. A
 * row holds its channels one after another.
 */
final class Features {
  private static final String STAGE = "Reading the image";

  final int width;
  final int height;
  final int depth;
  final int channels;
  final int[][] rows;

  private Features(Raster raster, int channels) {
    width = raster.width();
    height = raster.height();
    depth = raster.depth();
    this.channels = channels;
    Memory.require(
        (4.0 * channels * width + 64) * raster.rows(),
        "Segmenting " + width + " x " + height + (depth > 1 ? " x " + depth : "") + " pixels",
        depth > 1 ? "Go slice by slice, with volume=false" : "Select or crop a part of the image");
    rows = new int[raster.rows()][];
  }

  int dimensions() {
    return depth > 1 ? 3 : 2;
  }

  /** One channel: the intensity, R + G + B, or the sum of channels that are scaled alike. */
  static Features gray(Raster raster, Runs pixels, Workers workers) {
    if (raster.isRgb() || raster.channels() == 1) {
      return quantized(raster, new RowReader[] {raster::readSum}, workers);
    }
    Features colour = colour(raster, pixels, workers);
    Features gray = new Features(raster, 1);
    fill(raster, workers, () -> row -> gray.rows[row] = colour.average(row));
    return gray;
  }

  /** CIELAB for RGB; otherwise every channel, scaled to the same standard deviation. */
  static Features colour(Raster raster, Runs pixels, Workers workers) {
    if (raster.isRgb()) {
      return lab(raster, pixels, workers);
    }
    RowReader[] readers = new RowReader[raster.channels()];
    Arrays.setAll(readers, c -> (row, values, scratch) -> raster.read(row, c, values));
    Features features = quantized(raster, readers, workers);
    if (readers.length > 1) {
      features.equalize(raster, pixels, workers);
    }
    return features;
  }

  private static Features quantized(Raster raster, RowReader[] readers, Workers workers) {
    Features features = new Features(raster, readers.length);
    Quantizer[] quantizers = new Quantizer[readers.length];
    Arrays.setAll(quantizers, c -> Quantizer.fit(raster, readers[c], workers));
    int width = raster.width();
    fill(
        raster,
        workers,
        () -> {
          float[] values = new float[width];
          float[] scratch = new float[width];
          return row -> {
            features.rows[row] = new int[readers.length * width];
            for (int c = 0; c < readers.length; c++) {
              readers[c].read(row, values, scratch);
              quantizers[c].map(values, features.rows[row], c * width);
            }
          };
        });
    return features;
  }

  private static Features lab(Raster raster, Runs pixels, Workers workers) {
    Features features = new Features(raster, 3);
    Lab lab = new Lab(brightest(raster, pixels, workers));
    fill(
        raster,
        workers,
        () -> {
          int[] packed = new int[raster.width()];
          return row -> {
            raster.readRgb(row, packed);
            features.rows[row] = new int[3 * packed.length];
            lab.convert(packed, features.rows[row]);
          };
        });
    return features;
  }

  /** The largest component. Taking it for white makes CIELAB ignore the exposure. */
  private static int brightest(Raster raster, Runs pixels, Workers workers) {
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

  private void equalize(Raster raster, Runs pixels, Workers workers) {
    double[] gains = new double[channels];
    double largest = 0;
    for (int c = 0; c < channels; c++) {
      double variance = Spread.of(this, pixels, c, c + 1, workers).variance();
      gains[c] = variance > 0 ? 1 / Math.sqrt(variance) : 0;
      largest = Math.max(largest, gains[c] * highest(c));
    }
    double common = largest > 0 ? Quantizer.LARGEST / largest : 0;
    fill(
        raster,
        workers,
        () ->
            row -> {
              for (int c = 0; c < channels; c++) {
                double gain = gains[c] * common;
                for (int i = c * width; i < (c + 1) * width; i++) {
                  rows[row][i] = (int) (rows[row][i] * gain);
                }
              }
            });
  }

  private int highest(int channel) {
    int highest = 0;
    for (int[] row : rows) {
      for (int i = channel * width; i < (channel + 1) * width; i++) {
        highest = Math.max(highest, row[i]);
      }
    }
    return highest;
  }

  private int[] average(int row) {
    int[] means = new int[width];
    for (int x = 0; x < width; x++) {
      long sum = 0;
      for (int c = 0; c < channels; c++) {
        sum += rows[row][c * width + x];
      }
      means[x] = (int) (sum / channels);
    }
    return means;
  }

  private static void fill(Raster raster, Workers workers, Supplier<IntConsumer> bodies) {
    workers.forRanges(
        STAGE,
        raster.rows(),
        raster.rowsPerPiece(),
        () -> {
          IntConsumer body = bodies.get();
          return (from, to) -> {
            for (int row = from; row < to; row++) {
              body.accept(row);
            }
          };
        });
  }
}
