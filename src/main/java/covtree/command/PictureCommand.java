package covtree.command;

import covtree.command.reconstruct.PictureRequest;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** A command on points that has the picture output. It declares the keys of that output. */
public abstract class PictureCommand extends PointCommand {
  static final OutputKind PICTURE =
      new OutputKind("picture", "png", "A figure in color, with a scale bar and a color key.");

  @Parameter(
      label = "Color shows",
      description =
          "What the picture's colors show. auto is the channel if there are several, the depth of"
              + " 3D points, and otherwise the density.",
      choices = {"auto", "density", "depth", "direction"},
      persist = false,
      attrs = {@Attr(name = Key.WHEN, value = "outputs=picture")})
  private String color = "auto";

  @Parameter(
      label = "Brightest density",
      description =
          "The density at the top of the picture's color bar, in the bar's unit. Give it to compare"
              + " pictures.",
      min = "0",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.WHEN, value = "outputs=picture"),
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.UNSET, value = "from the densities")
      })
  private @Nullable Double brightest;

  @Parameter(
      label = "Gamma",
      description = "Below 1, the picture shows faint places more brightly. Its color bar follows.",
      min = "0.2",
      max = "5",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.WHEN, value = "outputs=picture"),
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.UNSET, value = "1, or 0.7 for depth and direction")
      })
  private @Nullable Double gamma;

  @Parameter(
      label = "Picture over the image",
      description =
          "Whether the picture shows the image that gives the grid, in gray under the density.",
      persist = false,
      attrs = {
        @Attr(name = Key.WHEN, value = "outputs=picture"),
        @Attr(name = Key.WHEN, value = "like!="),
        @Attr(name = Key.ADVANCED)
      })
  private boolean underlay = true;

  @Parameter(
      label = "Opacity",
      description = "How much of that image the densest places hide.",
      min = "0.1",
      max = "1",
      stepSize = "0.05",
      style = "slider",
      persist = false,
      attrs = {
        @Attr(name = Key.WHEN, value = "outputs=picture"),
        @Attr(name = Key.WHEN, value = "underlay=true"),
        @Attr(name = Key.ADVANCED)
      })
  private double opacity = 0.7;

  PictureCommand() {}

  final PictureRequest pictureRequest() {
    return new PictureRequest(color, gamma, brightest, underlay ? opacity : 0);
  }
}
