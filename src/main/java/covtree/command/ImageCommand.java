package covtree.command;

import covtree.imagej.SourceImage;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** A command whose input is the pixels of an image. */
public abstract class ImageCommand extends CovTreeCommand {
  @Parameter(
      label = "Selection",
      description =
          "ignore takes the whole image, even if it has a selection or one was saved in its file.",
      choices = {"use", "ignore"},
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "use")})
  private String selection = "";

  @Parameter(
      label = "Read LUT image as",
      description =
          "For an 8-bit image with a color table: values takes the pixels' numbers, as of labels,"
              + " and colors takes the colors that they are shown in.",
      choices = {"values", "colors"},
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.UNSET, value = "found from the image")})
  private String lut = "";

  ImageCommand() {}

  final SourceImage sourceImage() {
    return new SourceImage(
        image(), !selection.equals("ignore"), lut.isEmpty() ? null : lut.equals("colors"));
  }
}
