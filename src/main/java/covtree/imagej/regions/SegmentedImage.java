package covtree.imagej.regions;

import covtree.geometry.Raster;
import covtree.geometry.Selection;
import covtree.imagej.SourceImage;
import covtree.segment.SegmentSettings;
import covtree.segment.Segmenter;
import covtree.segment.outline.Segmentation;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The regions of a whole image. It is segmented in parts, which are its slices or its frames'
 * volumes, and labels run on from one part to the next.
 */
public final class SegmentedImage {
  // Far more than segmenting a pixel takes, even if each one becomes a region.
  private static final double MOST_BYTES_PER_PIXEL = 600;

  final SourceImage source;
  final Segmentation[] parts;
  final int slicesPerPart;

  /** The channel that was segmented, from 1, or 0 for all. */
  final int channel;

  private final int[] labelsBefore;

  private SegmentedImage(SourceImage source, boolean volume, @Nullable Integer channel) {
    this.source = source;
    this.channel = channel == null ? 0 : channel;
    slicesPerPart = volume ? source.slices() : 1;
    parts = new Segmentation[source.slices() / slicesPerPart * source.frames()];
    labelsBefore = new int[parts.length + 1];
  }

  /** Segments by one channel, counted from 1, or by all if it is null. */
  public static SegmentedImage of(
      SourceImage source,
      SegmentSettings settings,
      boolean volume,
      @Nullable Integer channel,
      Workers workers) {
    SegmentedImage image = new SegmentedImage(source, volume, channel);
    image.segmentParts(settings, channel, workers);
    return image;
  }

  private void segmentParts(
      SegmentSettings settings, @Nullable Integer onlyChannel, Workers workers) {
    Selection area = source.selection();
    double pixels = (double) area.width() * area.height() * slicesPerPart;
    // Whole parts are the best way to share out the work, if several surely fit at once.
    boolean together =
        parts.length >= 2 * workers.threads()
            && MOST_BYTES_PER_PIXEL * pixels * workers.threads() < (double) Memory.available();
    Workers within = together ? workers.nested() : workers;
    IntConsumer segment =
        part -> parts[part] = Segmenter.segment(raster(part, onlyChannel), settings, within);
    if (together) {
      workers.forEach("Segmenting", parts.length, segment);
    } else {
      for (int part = 0; part < parts.length; part++) {
        segment.accept(part);
      }
    }
    for (int part = 0; part < parts.length; part++) {
      labelsBefore[part + 1] = Math.addExact(labelsBefore[part], parts[part].count());
    }
    if (count() == 0) {
      throw new InputException(
          "There is nothing to segment: every pixel is NaN or outside the selection.");
    }
  }

  public int count() {
    return labelsBefore[parts.length];
  }

  /** The number of slices or volumes that were segmented, each on its own. */
  public int partCount() {
    return parts.length;
  }

  /** The number of pixels that are in some region. */
  public long pixels() {
    return Arrays.stream(parts).mapToLong(Segmentation::pixels).sum();
  }

  /** Whether any regions had to be merged across gaps. */
  public boolean isBridged() {
    return Arrays.stream(parts).anyMatch(Segmentation::isBridged);
  }

  /** Whether only size, or the limit on regions, kept some leaves from being cut. */
  public boolean hasLeavesAboveTolerance() {
    return Arrays.stream(parts).anyMatch(Segmentation::hasLeavesAboveTolerance);
  }

  /** The deepest level of any part's tree. */
  public int depth() {
    return Arrays.stream(parts).mapToInt(part -> part.leaves().greatestDepth()).max().orElse(0);
  }

  /** The label of a part's first region. */
  int firstLabel(int part) {
    return labelsBefore[part] + 1;
  }

  int frame(int part) {
    return part / (source.slices() / slicesPerPart);
  }

  int firstSlice(int part) {
    return part % (source.slices() / slicesPerPart) * slicesPerPart;
  }

  Raster raster(int part, @Nullable Integer onlyChannel) {
    return source.raster(frame(part), firstSlice(part), slicesPerPart, onlyChannel);
  }
}
