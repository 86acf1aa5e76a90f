package covtree.imagej.io;

import covtree.task.InputException;
import covtree.task.Memory;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.plugin.AVI_Reader;
import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Opens an image file of any {@link ImageFormat}, or says what is wrong with it. */
public final class ImageFiles {
  private static final int DICOM_PREAMBLE = 128;

  private final File named;
  private final Consumer<String> notes;

  private ImageFiles(File named, Consumer<String> notes) {
    this.named = named;
    this.notes = notes;
  }

  /** Opens an image whose grid alone matters, so that what is left out needs no telling. */
  public static ImagePlus open(File file) {
    return open(file, note -> {});
  }

  /**
   * Opens the image, or throws an {@link InputException} that names the file and its fault.
   *
   * @param notes told of anything in the file that was left out
   */
  public static ImagePlus open(File file, Consumer<String> notes) {
    if (!file.isFile()) {
      throw new InputException(
          file.exists()
              ? file + " is a folder or a pipe. Name an image file."
              : "There is no file " + file + ".");
    }
    try {
      ImagePlus image = new ImageFiles(file, notes).unpackAndRead(file.getAbsoluteFile());
      image.setTitle(file.getName());
      image.setIgnoreGlobalCalibration(true);
      return image;
    } catch (EOFException e) {
      throw new InputException(file + " is truncated: it ends too soon. Copy it again.", e);
    } catch (ImageBytes.Unsupported e) {
      throw new InputException(file + " is unsupported: " + e.getMessage(), e);
    } catch (ImageBytes.Damaged | ZipException e) {
      throw new InputException(file + " is damaged: " + e.getMessage() + ". Copy it again.", e);
    } catch (FileNotFoundException e) {
      throw new InputException(file + " cannot be read. Check its permissions.", e);
    } catch (IOException e) {
      throw new InputException(file + " cannot be read: " + e.getMessage() + ".", e);
    }
  }

  private ImagePlus unpackAndRead(File file) throws IOException {
    try (ImageBytes bytes = new ImageBytes(file, named)) {
      if (bytes.has(0, "\u001f\u008b")) {
        try (InputStream raw = Files.newInputStream(file.toPath());
            InputStream stream = new GZIPInputStream(raw, 1 << 16)) {
          return readUnpacked(stream, file.getName().replaceFirst("(?i)\\.gz$", ""));
        }
      }
      return bytes.has(0, "PK\3\4") ? readZip(file) : read(bytes);
    }
  }

  private ImagePlus readZip(File file) throws IOException {
    ZipFile opened;
    try {
      opened = new ZipFile(file);
    } catch (ZipException e) {
      throw new EOFException(e.getMessage()); // a zip's index is at its end
    }
    try (ZipFile zip = opened) {
      if (zip.size() != 1) {
        throw new ImageBytes.Unsupported("it holds " + zip.size() + " files. Unpack it first.");
      }
      ZipEntry entry = zip.entries().nextElement();
      return readUnpacked(zip.getInputStream(entry), entry.getName());
    }
  }

  private ImagePlus readUnpacked(InputStream stream, String name) throws IOException {
    Path folder = Files.createTempDirectory("covtree");
    File copy = new File(folder.toFile(), "image" + name.replaceFirst("(?s).*?(\\.\\w+)?$", "$1"));
    try {
      unpack(stream, copy);
      try (ImageBytes bytes = new ImageBytes(copy, named)) {
        return read(bytes);
      }
    } finally {
      Files.deleteIfExists(copy.toPath());
      Files.delete(folder);
    }
  }

  /** Stops early if the start is no image's, or the content outgrows the memory. */
  private void unpack(InputStream stream, File copy) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    try (OutputStream out = Files.newOutputStream(copy.toPath())) {
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        out.write(buffer, 0, count);
        if (total < buffer.length && total + count >= buffer.length) {
          try (ImageBytes start = new ImageBytes(copy, named)) {
            formatOf(start);
          }
        }
        total += count;
        if (total > Runtime.getRuntime().maxMemory()) {
          throw Memory.refusal(
              (double) total, named + " is too large: its start alone", "Unpack and split it");
        }
      }
    }
  }

  private ImagePlus read(ImageBytes bytes) throws IOException {
    if (bytes.length() == 0) {
      throw new InputException(named + " is empty. Copy it again.");
    }
    switch (formatOf(bytes)) {
      case TIFF:
        return TiffReader.read(bytes, notes);
      case FITS:
        return FitsImageReader.read(bytes, notes);
      case PNG:
        return PngReader.read(bytes, notes);
      case JPEG:
        return ImageJDecoder.open(bytes, PictureHeaders.jpeg(bytes, notes));
      case GIF:
        return ImageJDecoder.open(bytes, PictureHeaders.gif(bytes));
      case BMP:
        return ImageJDecoder.open(bytes, PictureHeaders.bmp(bytes));
      case PGM:
        return ImageJDecoder.open(bytes, PictureHeaders.netpbm(bytes));
      case AVI:
        return ImageJDecoder.decode(
            named, PictureHeaders.avi(bytes), () -> AVI_Reader.open(bytes.file.getPath(), false));
      case DICOM:
        return readDicom(bytes);
    }
    throw new AssertionError("A format has no reader.");
  }

  private static ImageFormat formatOf(ImageBytes bytes) throws IOException {
    ImageFormat format = ImageFormat.of(bytes, bytes.file.getName());
    if (format != null) {
      return format;
    }
    String start = bytes.text(0, (int) Math.min(bytes.length(), 64));
    throw new ImageBytes.Unsupported(
        start.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c))
            ? "it is text, not an image. Tables go to points, neighbors and reconstruct."
            : "it is not a "
                + ImageFormat.names()
                + " image. Open it in Fiji, and save it as a TIFF.");
  }

  /** Only ImageJ can parse the header, so it is checked against the file afterwards. */
  private ImagePlus readDicom(ImageBytes bytes) throws IOException {
    bytes.require(DICOM_PREAMBLE);
    Memory.require(2.0 * bytes.length(), named.toString(), "Split it");
    ImagePlus image = ImageJDecoder.open(bytes, new ImageSize(1, 1, 1, 0));
    FileInfo layout = image.getOriginalFileInfo();
    double plane = (double) layout.width * layout.height * layout.getBytesPerPixel();
    bytes.require(layout.getOffset() + plane * Math.max(1, layout.nImages));
    return image;
  }
}
