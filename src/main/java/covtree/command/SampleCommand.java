package covtree.command;

import covtree.geometry.PointSet;
import covtree.imagej.SourceImage;
import covtree.imagej.output.OverlayOutput;
import covtree.imagej.output.TableOutput;
import covtree.imagej.points.SampledPoints;
import covtree.sample.PointSampler;
import covtree.sample.SampleSettings;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Draws random points in proportion to an image's intensity. */
@Plugin(type = Command.class, headless = true)
public final class SampleCommand extends ImageCommand {
  private static final OutputKind POINTS =
      new OutputKind("points", "csv", "The points' calibrated coordinates, in random order.");
  private static final OutputKind OVERLAY =
      new OutputKind("overlay", "tif", "The points, on the image.");

  private static final SampleSettings DEFAULTS = SampleSettings.defaults();

  @Parameter(
      label = "Points",
      description = "How many points to draw from the whole image or stack.",
      min = "1",
      persist = false)
  private int count = DEFAULTS.count();

  @Parameter(
      label = "Background",
      description = "Subtracted from each pixel's intensity. Pixels at or below it get no points.",
      persist = false)
  private double background = DEFAULTS.background();

  @Parameter(
      label = "Random seed",
      description = "The same image and seed always give the same points.",
      persist = false)
  private long seed = DEFAULTS.seed();

  @Parameter(
      label = "Channel",
      description = "The one channel to draw from, counted from 1.",
      min = "1",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.IMAGE_HAS, value = "channels"),
        @Attr(name = Key.UNSET, value = "the sum of all")
      })
  private @Nullable Integer channel;

  @Override
  public List<OutputKind> outputKinds() {
    return Arrays.asList(POINTS, OVERLAY);
  }

  @Override
  void compute(Workers workers, Results made) {
    SourceImage source = sourceImage();
    if (wants(OVERLAY)) {
      SampledPoints.requireOverlayRoom(count);
    }
    int slices = source.slices();
    SampleSettings settings = DEFAULTS.withCount(count).withBackground(background).withSeed(seed);
    PointSet drawn =
        PointSampler.draw(
            plane -> source.raster(plane / slices, plane % slices, 1, channel),
            slices * source.frames(),
            settings,
            workers);
    SampledPoints points = new SampledPoints(source, drawn);
    source.notes().forEach(made::note);
    if (channel == null && source.image().getNChannels() > 1) {
      made.note("The intensity is the sum of " + source.channels() + " channels.");
    }
    made.note("Drew " + count + " points in " + (slices > 1 ? "3D." : "2D."));
    if (wants(POINTS)) {
      made.add(POINTS, new TableOutput(points.table()));
    }
    if (wants(OVERLAY)) {
      made.add(OVERLAY, new OverlayOutput(source.image(), points.overlay()));
    }
  }
}
