package covtree.imagej.output;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Named ROIs, saved as a zip that the ROI Manager opens. */
public final class RoiSetOutput implements Output {
  private final Roi[] rois;

  public RoiSetOutput(Roi[] rois) {
    this.rois = rois;
  }

  @Override
  public void write(OutputStream stream) throws IOException {
    // A zip stores local time, so a fixed local time gives the same bytes everywhere.
    long time = new GregorianCalendar(2000, GregorianCalendar.JANUARY, 1).getTimeInMillis();
    OutputStream buffered =
        new BufferedOutputStream(stream, 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    try (ZipOutputStream zip = new ZipOutputStream(buffered)) {
      zip.setMethod(ZipOutputStream.STORED); // entries are tiny, and a deflater is slow to start
      Map<String, Integer> uses = new HashMap<>();
      for (Roi roi : rois) {
        int use = uses.merge(roi.getName(), 1, Integer::sum);
        ZipEntry entry = new ZipEntry(roi.getName() + (use > 1 ? "-" + use : "") + ".roi");
        entry.setTime(time);
        byte[] encoded = RoiEncoder.saveAsByteArray(roi);
        CRC32 checksum = new CRC32();
        checksum.update(encoded);
        entry.setCrc(checksum.getValue());
        entry.setSize(encoded.length);
        zip.putNextEntry(entry);
        zip.write(encoded);
      }
    }
  }

  @Override
  public Roi[] toImageJ() {
    return rois;
  }

  /** Whether there can be an ROI Manager. */
  public static boolean canManage() {
    return !GraphicsEnvironment.isHeadless();
  }

  /** Adds the ROIs after those that the ROI Manager already holds. */
  public void addToManager() {
    RoiManager manager = RoiManager.getInstance(); // a hidden one in a batch-mode macro
    manager = manager == null ? RoiManager.getRoiManager() : manager;
    for (Roi roi : rois) {
      manager.add(roi, -1); // unlike addRoi, this does not redraw them all each time
    }
  }
}
