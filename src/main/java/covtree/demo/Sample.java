package covtree.demo;

import covtree.imagej.io.PngWriter;
import covtree.imagej.output.ImageOutput;
import covtree.imagej.output.Output;
import covtree.imagej.output.TableOutput;
import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;

/**
 * The files in {@code sample-images}, made in memory. The generators use only {@link StrictMath}
 * and seeded {@link java.util.Random}s, so every JVM makes the same numbers.
 */
public enum Sample {
  GALAXY("galaxy.tif", "Spiral Galaxy"),
  FILAMENTS("filaments.tif", "Filaments"),
  SCENE("scene.png", "RGB Scene"),
  STACK("stack.tif", "3D Stack"),
  POINTS("points.csv", "Localisation Table"),
  BLINKS("blinks.csv", "Blinking Molecules");

  private final String fileName;
  private final String label;

  Sample(String fileName, String label) {
    this.fileName = fileName;
    this.label = label;
  }

  public String fileName() {
    return fileName;
  }

  /** A name for a menu. */
  public String label() {
    return label;
  }

  public boolean isTable() {
    return fileName.endsWith(".csv");
  }

  /** A new copy, whose {@link Output#toImageJ} is a ResultsTable or an ImagePlus. */
  public Output make() {
    if (this == BLINKS) {
      return new TableOutput(new BlinkingMolecules().localizations());
    }
    return this == POINTS
        ? new TableOutput(new Filaments().localisations())
        : new ImageOutput(image());
  }

  /** A new copy of any sample but the tables, titled with its file name. */
  public ImagePlus image() {
    ImagePlus image = draw();
    image.setTitle(fileName);
    return image;
  }

  /** Writes the sample in the format of its file name. */
  public void write(OutputStream stream) throws IOException {
    if (this == SCENE) {
      PngWriter.write(image().getBufferedImage(), stream);
    } else {
      make().write(stream);
    }
  }

  private ImagePlus draw() {
    switch (this) {
      case GALAXY:
        return Galaxy.image();
      case FILAMENTS:
        return new Filaments().image();
      case SCENE:
        return LakeScene.image();
      case STACK:
        return DividingCell.image();
      default:
        throw new IllegalStateException(fileName + " is not an image.");
    }
  }
}
