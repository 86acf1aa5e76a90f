package covtree.table.containers;

import covtree.table.Wording;
import covtree.table.arrays.FileFaults;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip file whose parts are held to the sizes and checksums that it declares. */
public final class ZipArchive implements Closeable {
  public static final String SIGNATURE = "PK\3\4";

  private final ZipFile zip;

  private ZipArchive(ZipFile zip) {
    this.zip = zip;
  }

  public static ZipArchive open(File file) throws IOException {
    try {
      return new ZipArchive(new ZipFile(file, StandardCharsets.ISO_8859_1));
    } catch (ZipException e) {
      throw FileFaults.damaged("the list of its parts, which ends it, is missing or wrong");
    }
  }

  public List<ZipEntry> parts() throws IOException {
    return FileFaults.guarded(
        "zip", () -> new ArrayList<ZipEntry>(Collections.list(zip.entries())));
  }

  /** A part's bytes. The stream throws as soon as they outrun the declared size. */
  public InputStream open(ZipEntry part) throws IOException {
    InputStream stream = FileFaults.guarded("zip", () -> zip.getInputStream(part));
    return new InputStream() {
      private final CRC32 checksum = new CRC32();
      private long length;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int start, int most) throws IOException {
        int count = FileFaults.guarded("zip", () -> stream.read(into, start, most));
        checksum.update(into, start, Math.max(0, count));
        length += Math.max(0, count);
        boolean whole = length == part.getSize() && checksum.getValue() == part.getCrc();
        if (length > part.getSize() || (count < 0 && !whole)) {
          throw FileFaults.damaged(
              "its part " + Wording.quote(part.getName()) + " has the wrong size or checksum");
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        stream.close();
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
