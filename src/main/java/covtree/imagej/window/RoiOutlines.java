package covtree.imagej.window;

import covtree.task.InputException;
import covtree.task.Memory;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiDecoder;
import ij.process.FloatPolygon;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads ImageJ's ROI files and sets without the ROI Manager, and gives the rings of an area. */
final class RoiOutlines {
  /** A curve is followed to within this many pixels. */
  private static final double FLATNESS = 0.01;

  private static final int HEADER_BYTES = 64;

  /** An ROI's bytes grow about this much on their way to indexed edges. */
  private static final int MEMORY_PER_BYTE = 24;

  private RoiOutlines() {}

  static boolean isSet(File file) throws IOException {
    try (ZipFile zip = new ZipFile(file)) {
      return zip.stream().anyMatch(RoiOutlines::isRoi);
    }
  }

  private static boolean isRoi(ZipEntry entry) {
    String name = entry.getName().toLowerCase(Locale.ROOT);
    return name.endsWith(".roi") && !name.startsWith("__macosx");
  }

  static List<Roi> readOne(File file) throws IOException {
    try (InputStream stream = Files.newInputStream(file.toPath())) {
      return Collections.singletonList(decode(readAll(stream, 0, file), file));
    }
  }

  static List<Roi> readSet(File file) throws IOException {
    List<Roi> rois = new ArrayList<>();
    long total = 0;
    try (ZipFile zip = new ZipFile(file)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (isRoi(entry)) {
          byte[] bytes = readAll(zip.getInputStream(entry), total, file);
          total += bytes.length;
          rois.add(decode(bytes, file));
        }
      }
    }
    return rois;
  }

  private static byte[] readAll(InputStream stream, long before, File file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 13];
    for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
      bytes.write(buffer, 0, count);
      Memory.require(
          (double) MEMORY_PER_BYTE * (before + bytes.size()), file.toString(), "Keep fewer ROIs");
    }
    return bytes.toByteArray();
  }

  private static Roi decode(byte[] bytes, File file) {
    Roi roi = null;
    try {
      // ImageJ allocates what the header states: the corners at byte 16 or 18, a path at byte 36.
      ByteBuffer header = ByteBuffer.wrap(bytes);
      boolean polygon = Arrays.asList(0, 5, 6, 7, 8, 9, 10).contains((int) header.get(6));
      long corners = !polygon ? 0 : header.getChar(16) > 0 ? header.getChar(16) : header.getInt(18);
      if (HEADER_BYTES + 4 * Math.max(corners, header.getInt(36)) <= bytes.length) {
        roi = RoiDecoder.openFromByteArray(bytes);
      }
    } catch (RuntimeException e) {
      throw new InputException(damaged(file), e);
    }
    if (roi == null) {
      throw new InputException(damaged(file));
    }
    return roi;
  }

  private static String damaged(File file) {
    return file + " holds an ROI that is truncated or damaged. Save it again.";
  }

  /** The slice that an ROI is tied to, from 1, or 0 if it is on all. */
  static int slice(Roi roi) {
    return roi.hasHyperStackPosition() ? roi.getZPosition() : Math.max(0, roi.getPosition());
  }

  /** An area's rings, in the pixels of its image. */
  static List<double[]> rings(Roi roi) {
    Rectangle2D box = roi.getFloatBounds();
    if (roi instanceof ShapeRoi) {
      return rings(((ShapeRoi) roi).getShape(), roi.getXBase(), roi.getYBase());
    }
    if (roi.getType() == Roi.OVAL) {
      return rings(
          new Ellipse2D.Double(0, 0, box.getWidth(), box.getHeight()), box.getX(), box.getY());
    }
    FloatPolygon polygon = roi.getFloatPolygon();
    double[] ring = new double[2 * polygon.npoints];
    Arrays.setAll(ring, i -> i % 2 == 0 ? polygon.xpoints[i / 2] : polygon.ypoints[i / 2]);
    return Collections.singletonList(ring);
  }

  private static List<double[]> rings(Shape shape, double left, double top) {
    List<double[]> rings = new ArrayList<>();
    DoubleStream.Builder ring = DoubleStream.builder();
    double[] corner = new double[6];
    PathIterator path =
        shape.getPathIterator(AffineTransform.getTranslateInstance(left, top), FLATNESS);
    for (; !path.isDone(); path.next()) {
      int kind = path.currentSegment(corner);
      if (kind == PathIterator.SEG_MOVETO) {
        rings.add(ring.build().toArray());
        ring = DoubleStream.builder();
      }
      if (kind != PathIterator.SEG_CLOSE) {
        ring.add(corner[0]).add(corner[1]);
      }
    }
    rings.add(ring.build().toArray());
    return rings;
  }
}
