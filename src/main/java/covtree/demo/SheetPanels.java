package covtree.demo;

import covtree.table.Table;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Draws the sheet's pictures. All have one size, and one scale of gray. */
final class SheetPanels {
  static final int SIDE = 448;
  private static final double WHITE_QUANTILE = 0.998;
  private static final double GAMMA = 0.8;
  private static final int OUTLINE = 0x30c8ff;
  private static final int ELLIPSE_CORNERS = 90;

  private final DemoImage subject;
  private final double zoom;
  private final int width;
  private final int height;
  private final double white;

  SheetPanels(DemoImage subject) {
    this.subject = subject;
    ImagePlus image = subject.image();
    zoom = (double) SIDE / Math.max(image.getWidth(), image.getHeight());
    width = (int) Math.ceil(zoom * image.getWidth() - 1e-6);
    height = (int) Math.ceil(zoom * image.getHeight() - 1e-6);
    float[] levels = ((float[]) subject.truth().getPixels()).clone();
    Arrays.sort(levels);
    double bright = levels[(int) (WHITE_QUANTILE * levels.length)];
    white = bright > 0 ? bright : levels[levels.length - 1];
  }

  /** The image, or another in its units. */
  BufferedImage picture(ImagePlus image) {
    ImageProcessor plane = image.getProcessor();
    return paint(
        plane instanceof ColorProcessor
            ? plane::get
            : i -> gray(plane.getf(i) - subject.background()));
  }

  BufferedImage density(ImagePlus density) {
    ImageProcessor plane = density.getProcessor();
    double scale = DemoImage.sum(subject.truth()) / DemoImage.sum(plane);
    return paint(i -> gray(scale * plane.getf(i)));
  }

  BufferedImage regions(ImagePlus mean, ImagePlus labels) {
    BufferedImage panel = picture(mean);
    ImageProcessor plane = labels.getProcessor();
    for (int y = 1; y < height; y++) {
      for (int x = 1; x < width; x++) {
        int label = plane.get(source(x, y));
        if (label != plane.get(source(x - 1, y)) || label != plane.get(source(x, y - 1))) {
          panel.setRGB(x, y, LakeScene.blend(panel.getRGB(x, y), OUTLINE, 0.35));
        }
      }
    }
    return panel;
  }

  /** Dots that are fainter the more there are, so that dense places keep their shading. */
  BufferedImage points(Table points) {
    BufferedImage panel = paint(i -> 0);
    Graphics2D pen = pen(panel);
    pen.setColor(new Color(1, 1, 1, (float) Math.min(0.9, 90 / Math.sqrt(points.rows()))));
    for (int row = 0; row < points.rows(); row++) {
      dot(pen, subject.pixel(points, row));
    }
    return panel;
  }

  BufferedImage neighborhoods(Table points, Table neighbors, Table shapes) {
    BufferedImage panel = points(points);
    Graphics2D pen = pen(panel);
    pen.setColor(new Color(0, 0, 0, 90));
    pen.fillRect(0, 0, width, height);
    pen.setColor(new Color(0x3cf06e));
    for (int row = 0; row < neighbors.rows(); row++) {
      dot(pen, subject.pixel(points, (int) cell(neighbors, "point", row)));
    }
    pen.setColor(new Color(0xffd23f));
    pen.setStroke(new BasicStroke(1.3f));
    for (int row = 0; row < shapes.rows(); row++) {
      pen.draw(ellipse(shapes, row));
    }
    return panel;
  }

  private Path2D ellipse(Table shapes, int row) {
    double angle = -Math.toRadians(cell(shapes, "angle", row)); // counted with y up
    Path2D outline = new Path2D.Double();
    for (int corner = 0; corner < ELLIPSE_CORNERS; corner++) {
      double turn = 2 * Math.PI * corner / ELLIPSE_CORNERS;
      double along = cell(shapes, "semimajor", row) * Math.cos(turn);
      double across = cell(shapes, "semiminor", row) * Math.sin(turn);
      double[] at =
          subject.pixel(
              cell(shapes, "x", row) + along * Math.cos(angle) - across * Math.sin(angle),
              cell(shapes, "y", row) + along * Math.sin(angle) + across * Math.cos(angle));
      if (corner == 0) {
        outline.moveTo(zoom * at[0], zoom * at[1]);
      }
      outline.lineTo(zoom * at[0], zoom * at[1]);
    }
    outline.closePath();
    return outline;
  }

  /** A number from the column of that name, whatever its unit. */
  private static double cell(Table table, String name, int row) {
    for (Table.Column column : table.columns()) {
      if (column.name().equals(name) || column.name().startsWith(name + " [")) {
        return column.number(row);
      }
    }
    throw new IllegalStateException("No column " + name);
  }

  private void dot(Graphics2D pen, double[] at) {
    pen.fill(new Ellipse2D.Double(zoom * at[0] - 0.8, zoom * at[1] - 0.8, 1.6, 1.6));
  }

  private static Graphics2D pen(BufferedImage panel) {
    Graphics2D pen = panel.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return pen;
  }

  private BufferedImage paint(IntUnaryOperator colourOfPixel) {
    BufferedImage panel = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        panel.setRGB(x, y, colourOfPixel.applyAsInt(source(x, y)));
      }
    }
    return panel;
  }

  /** The index of the image's pixel under a pixel of the panel. */
  private int source(int x, int y) {
    int row = (int) (y / zoom);
    return row * subject.image().getWidth() + (int) (x / zoom);
  }

  private int gray(double level) {
    return gray(level, white);
  }

  static int gray(double level, double white) {
    return 0x010101
        * (int) Math.round(255 * StrictMath.pow(Math.max(0, Math.min(1, level / white)), GAMMA));
  }
}
