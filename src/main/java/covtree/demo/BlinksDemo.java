package covtree.demo;

import covtree.command.Job;
import covtree.imagej.output.TableOutput;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.Objects;

/** The demo's last column: the sample of blinking molecules, drawn three ways. */
final class BlinksDemo {
  private static final int PIXEL_NM = 4;

  /** White is this many times the mean, in every panel. Chosen so that only the rings saturate. */
  private static final double WHITE_OVER_MEAN = 24;

  private final CommandRunner bench;
  private final File table;
  private final int side;

  private BlinksDemo(CommandRunner bench, File table, int side) {
    this.bench = bench;
    this.table = table;
    this.side = side;
  }

  /** Adds three square panels of that side. */
  static void addTo(ContactSheet sheet, CommandRunner bench, int side) {
    File table =
        bench.keep("blinks.csv", new TableOutput(new BlinkingMolecules().localizations())::write);
    BlinksDemo demo = new BlinksDemo(bench, table, side);
    sheet.addAside(
        demo.panel("histogram", "method=histogram"), "Blinking molecules", "a table of its own");
    sheet.addAside(demo.panel("auto", "method=auto"), "Auto", "as wide as the errors");
    sheet.addAside(
        demo.panel("precision", "precision=auto"), "Auto with precision", "the errors taken out");
  }

  private BufferedImage panel(String name, String setting) {
    Object density =
        Objects.requireNonNull(
                bench
                    .run(
                        Job.RECONSTRUCT,
                        null,
                        "blinks-" + name + "-",
                        "file=" + table,
                        "bounds=0,0," + BlinkingMolecules.SIDE + "," + BlinkingMolecules.SIDE,
                        "pixelsize=" + PIXEL_NM,
                        setting)
                    .get("density"))
            .toImageJ();
    ImageProcessor plane = ((ImagePlus) density).getProcessor();
    double white = WHITE_OVER_MEAN * DemoImage.sum(plane) / plane.getPixelCount();
    BufferedImage panel = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        float level = plane.getf(x * plane.getWidth() / side, y * plane.getHeight() / side);
        panel.setRGB(x, y, SheetPanels.gray(level, white));
      }
    }
    return panel;
  }
}
