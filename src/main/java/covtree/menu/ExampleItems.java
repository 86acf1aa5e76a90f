package covtree.menu;

import covtree.demo.Demo;
import covtree.demo.Sample;
import covtree.imagej.StatusBarProgress;
import covtree.imagej.output.TableOutput;
import covtree.menu.windows.OutputPresenter;
import covtree.menu.windows.TableWindows;
import ij.IJ;
import ij.ImagePlus;

/** The menu items that open a sample or run the demo. Neither needs a file or a network. */
final class ExampleItems {
  private ExampleItems() {}

  static void demo() {
    try (StatusBarProgress status = new StatusBarProgress(() -> false)) {
      ImagePlus sheet = Demo.runOnSamples(status.workers(), IJ::log).sheet();
      OutputPresenter.open(sheet.getTitle(), sheet);
    }
  }

  static void open(Sample sample) {
    if (sample.isTable()) {
      try (StatusBarProgress status = new StatusBarProgress(() -> false)) {
        TableWindows.prepare(sample.fileName(), (TableOutput) sample.make(), status.workers())
            .run();
      }
    } else {
      OutputPresenter.open(sample.fileName(), sample.image());
    }
  }
}
