package covtree.command;

import covtree.imagej.output.Output;
import covtree.task.Progress;
import covtree.task.Workers;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/** One run of a command on an image, and the small scenes that the tests run it on. */
record ImageRun(Results results) {
  interface Scene {
    double at(int x, int y, int plane);
  }

  static ImageRun segment(ImagePlus image, String options) {
    return of(new SegmentCommand(), image, options, new Workers(2, Progress.SILENT));
  }

  static ImageRun of(CovTreeCommand command, ImagePlus image, String options, Workers workers) {
    command.setImage(image);
    command
        .key("outputs")
        .set(String.join(",", command.outputKinds().stream().map(OutputKind::name).toList()));
    for (String option : options.trim().split(" +")) {
      if (!option.isEmpty()) {
        command.key(option.split("=")[0]).set(option.split("=")[1]);
      }
    }
    return new ImageRun(command.execute(workers));
  }

  static ImagePlus paint(int width, int height, int planes, Scene scene) {
    ImageStack stack = new ImageStack(width, height);
    for (int plane = 0; plane < planes; plane++) {
      FloatProcessor pixels = new FloatProcessor(width, height);
      for (int i = 0; i < width * height; i++) {
        pixels.setf(i, (float) scene.at(i % width, i / width, plane));
      }
      stack.addSlice(pixels);
    }
    return new ImagePlus("scene", stack);
  }

  /** Whole numbers from 0 to 255: waves, a disc and noise. */
  static ImagePlus textured(int width, int height, int planes, long seed) {
    Random random = new Random(seed);
    return paint(
        width,
        height,
        planes,
        (x, y, plane) ->
            Math.rint(60 + 60 * Math.sin(0.2 * x + 0.13 * y + plane + seed))
                + (Math.hypot(x - 0.4 * width, y - 0.5 * height) < 0.3 * height ? 100 : 0)
                + random.nextInt(20));
  }

  /** The same numbers in an 8-bit or 16-bit image. */
  static ImagePlus withBits(ImagePlus image, int bits) {
    ImageStack stack = new ImageStack(image.getWidth(), image.getHeight());
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      var pixels = image.getStack().getProcessor(plane);
      stack.addSlice(bits == 8 ? pixels.convertToByte(false) : pixels.convertToShort(false));
    }
    return new ImagePlus("scene", stack);
  }

  static float[] values(ImagePlus image) {
    ImageStack stack = image.getStack();
    return stack.getVoxels(0, 0, 0, stack.getWidth(), stack.getHeight(), stack.getSize(), null);
  }

  Output output(String name) {
    return results.outputs().entrySet().stream()
        .filter(entry -> entry.getKey().name().equals(name))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  byte[] file(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    output(name).write(bytes);
    return bytes.toByteArray();
  }

  ImagePlus image(String name) {
    return (ImagePlus) output(name).toImageJ();
  }

  ResultsTable table(String name) {
    return (ResultsTable) output(name).toImageJ();
  }

  Roi[] rois() {
    return (Roi[]) output("rois").toImageJ();
  }

  int[] labels() {
    float[] values = values(image("labels"));
    int[] labels = new int[values.length];
    Arrays.setAll(labels, i -> (int) values[i]);
    return labels;
  }

  int count() {
    return Arrays.stream(labels()).max().orElseThrow();
  }
}
