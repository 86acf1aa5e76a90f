package covtree.segment.outline;

import covtree.geometry.Raster;
import covtree.segment.features.RegionMemory;
import covtree.segment.merge.RunLengthLabels;
import covtree.task.Workers;
import java.util.Arrays;

/** Each region's intensity statistics in each channel, over the pixels that have values. */
public final class RegionIntensities {
  private final double[][] counts;
  private final double[][] means;
  private final double[][] errors;
  private final double[][] totals;
  private final float[][] lowest;
  private final float[][] highest;

  private RegionIntensities(int channels, int regions) {
    counts = new double[channels][regions];
    means = new double[channels][regions];
    errors = new double[channels][regions];
    totals = new double[channels][regions];
    lowest = new float[channels][regions];
    highest = new float[channels][regions];
  }

  /** Measures the regions on a raster of their size. */
  public static RegionIntensities of(Segmentation segmentation, Raster raster, Workers workers) {
    int regions = segmentation.count();
    RegionMemory.require(
        (48.0 * raster.channels() + 40) * regions, "Measuring " + regions + " regions");
    RegionIntensities intensities = new RegionIntensities(raster.channels(), regions);
    workers.forEach(
        "Measuring",
        raster.channels(),
        channel -> intensities.measure(segmentation.runs, raster, channel, workers));
    return intensities;
  }

  /** Sums are taken about each region's first value, so that a large offset costs no digits. */
  private void measure(RunLengthLabels runs, Raster raster, int channel, Workers workers) {
    double[] count = counts[channel];
    double[] origins = means[channel];
    double[] sums = new double[count.length];
    Arrays.fill(lowest[channel], Float.POSITIVE_INFINITY);
    Arrays.fill(highest[channel], Float.NEGATIVE_INFINITY);
    float[] values = new float[raster.width()];
    for (int row = 0; row < runs.rows(); row++) {
      workers.checkCancelled();
      raster.read(row, channel, values);
      for (int run = runs.rowStart[row]; run < runs.rowStart[row + 1]; run++) {
        int region = runs.label[run];
        for (int x = runs.from[run]; x < runs.to[run] && count[region] == 0; x++) {
          origins[region] = Float.isNaN(values[x]) ? origins[region] : values[x];
        }
        double origin = origins[region];
        double sum = 0;
        double squares = 0;
        int finite = 0;
        float low = lowest[channel][region];
        float high = highest[channel][region];
        for (int x = runs.from[run]; x < runs.to[run]; x++) {
          if (!Float.isNaN(values[x])) {
            double offset = values[x] - origin;
            sum += offset;
            squares += offset * offset;
            finite++;
            low = values[x] < low ? values[x] : low;
            high = values[x] > high ? values[x] : high;
          }
        }
        lowest[channel][region] = low;
        highest[channel][region] = high;
        count[region] += finite;
        sums[region] += sum;
        errors[channel][region] += squares;
      }
    }
    for (int region = 0; region < count.length; region++) {
      totals[channel][region] = origins[region] * count[region] + sums[region];
      means[channel][region] = origins[region] + sums[region] / count[region];
      errors[channel][region] -= sums[region] * sums[region] / count[region];
    }
  }

  public double mean(int region, int channel) {
    return means[channel][region];
  }

  /** The root of the mean squared difference from the mean. */
  public double deviation(int region, int channel) {
    return Math.sqrt(Math.max(0, errors[channel][region]) / counts[channel][region]);
  }

  /** NaN if the region has no value in that channel. */
  public double minimum(int region, int channel) {
    return counts[channel][region] > 0 ? lowest[channel][region] : Double.NaN;
  }

  /** NaN if the region has no value in that channel. */
  public double maximum(int region, int channel) {
    return counts[channel][region] > 0 ? highest[channel][region] : Double.NaN;
  }

  public double sum(int region, int channel) {
    return totals[channel][region];
  }

  /** For each region, the mean of its group, which is named by one of its regions. */
  public double[] groupMeans(int[] groups, int channel) {
    double[] sizes = new double[groups.length];
    double[] sums = new double[groups.length];
    for (int region = 0; region < groups.length; region++) {
      double count = counts[channel][region];
      sizes[groups[region]] += count;
      sums[groups[region]] += count > 0 ? count * mean(region, channel) : 0;
    }
    double[] shared = new double[groups.length];
    for (int region = 0; region < groups.length; region++) {
      int group = groups[region];
      boolean alone = sizes[group] == counts[channel][region];
      shared[region] = alone ? mean(region, channel) : sums[group] / sizes[group];
    }
    return shared;
  }
}
