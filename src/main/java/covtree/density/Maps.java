package covtree.density;

import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** Turns the channels of a {@link Mix} into the measures that users see, in place. */
final class Maps {
  private Maps() {}

  static float[][] slice(float[][][] images, int z) {
    float[][] planes = new float[images.length][];
    Arrays.setAll(planes, channel -> images[channel][z]);
    return planes;
  }

  /** Leaves mass in channel 0, and anisotropy, angle and elevation in channels 1, 2 and 3. */
  static void ofImages(float[][][] images, int dimensions, Workers workers) {
    for (int z = 0; z < images[0].length; z++) {
      float[][] planes = slice(images, z);
      read(planes, dimensions, workers, (mix, at) -> writeDirection(mix, planes, at));
    }
  }

  /** As for images, followed by the calibrated deviation along each axis, longest first. */
  static float[][] ofPoints(float[][] channels, Domain domain, Workers workers) {
    int dimensions = domain.dimensions;
    float[][] measures = Arrays.copyOf(channels, Reconstruction.FIRST_AXIS + dimensions);
    for (int i = channels.length; i < measures.length; i++) {
      measures[i] = new float[channels[0].length];
    }
    read(
        channels,
        dimensions,
        workers,
        (mix, at) -> {
          double size = channels[Mix.sizeChannel(dimensions)][at];
          writeDirection(mix, measures, at);
          for (int axis = 0; axis < dimensions; axis++) {
            measures[Reconstruction.FIRST_AXIS + axis][at] =
                (float) (mix.deviation(axis, size) * domain.unit);
          }
        });
    return measures;
  }

  private static void writeDirection(Mix mix, float[][] channels, int at) {
    channels[Reconstruction.ANISOTROPY][at] = (float) mix.anisotropy();
    channels[Reconstruction.ANGLE][at] = (float) mix.angle() % 180;
    channels[Reconstruction.ELEVATION][at] = (float) mix.elevation();
  }

  private static void read(
      float[][] channels, int dimensions, Workers workers, ObjIntConsumer<Mix> writer) {
    workers.forRanges(
        "Measuring shapes",
        channels[0].length,
        1 << 14,
        () -> {
          Mix mix = new Mix(dimensions);
          return (from, to) -> {
            for (int at = from; at < to; at++) {
              mix.read(channels, at);
              writer.accept(mix, at);
            }
          };
        });
  }
}
