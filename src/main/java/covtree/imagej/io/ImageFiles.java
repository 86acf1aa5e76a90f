package covtree.imagej.io;

import covtree.task.InputException;
import covtree.task.Memory;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.plugin.AVI_Reader;
import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Opens image files without a display or a dialog.
 *
 * <p>ImageJ decodes the pixels, so that they are the same as in its windows. But it fills the
 * missing part of a file with zeros, and drops the slices that do not fit in memory. So each file
 * is first held against its own header.
 */
public final class ImageFiles {
  private static final int DICOM_PREAMBLE = 128;
  private static final String CONVERT = " Open it in Fiji, and save it as a TIFF.";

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
    try (ImageBytes bytes = new ImageBytes(file)) {
      if (bytes.has(0, "\u001f\u008b")) {
        try (InputStream raw = Files.newInputStream(file.toPath());
            InputStream stream = new GZIPInputStream(raw, 1 << 16)) {
          return readUnpacked(stream, file.getName().replaceFirst("(?i)\\.gz$", ""));
        }
      }
      return bytes.has(0, "PK\3\4") ? readZip(file) : read(file, bytes);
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
      Files.copy(stream, copy.toPath());
      try (ImageBytes bytes = new ImageBytes(copy)) {
        return read(copy, bytes);
      }
    } finally {
      Files.deleteIfExists(copy.toPath());
      Files.delete(folder);
    }
  }

  private ImagePlus read(File file, ImageBytes bytes) throws IOException {
    if (bytes.length() == 0) {
      throw new InputException(named + " is empty. Copy it again.");
    }
    if (bytes.has(DICOM_PREAMBLE, "DICM")
        || file.getName().toLowerCase(Locale.ROOT).endsWith(".dcm")) {
      return readDicom(file, bytes);
    }
    if (bytes.has(0, "II*\0") || bytes.has(0, "MM\0*")) {
      ImageSize size = TiffHeader.check(file, named, bytes, notes);
      return withChannels(
          decode(size, () -> new Opener().openTiff(file.getParent(), file.getName())));
    }
    if (bytes.has(0, "SIMPLE")) {
      FitsHeader header = new FitsHeader(bytes);
      ImagePlus image = decode(header.check(notes), () -> openAnyFormat(file));
      header.nameUnit(image.getCalibration());
      return image;
    }
    if (bytes.has(0, "RIFF") && bytes.has(8, "AVI ")) {
      return decode(PictureHeaders.avi(bytes), () -> AVI_Reader.open(file.getPath(), false));
    }
    ImageSize size = PictureHeaders.check(bytes);
    if (size == null) {
      throw new ImageBytes.Unsupported(whyUnknown(bytes));
    }
    return decode(size, () -> openAnyFormat(file));
  }

  /** ImageJ opens pages of 48-bit colour as three slices each. */
  private static ImagePlus withChannels(ImagePlus image) {
    FileInfo layout = image.getOriginalFileInfo();
    if (layout == null || layout.fileType != FileInfo.RGB48 || image.getNChannels() > 1) {
      return image;
    }
    image.setDimensions(3, image.getStackSize() / 3, 1);
    image.setOpenAsHyperStack(true);
    return new CompositeImage(image, IJ.COMPOSITE);
  }

  /** Only ImageJ can parse the header, so it is checked against the file afterwards. */
  private ImagePlus readDicom(File file, ImageBytes bytes) throws IOException {
    bytes.require(DICOM_PREAMBLE);
    Memory.require(2.0 * bytes.length(), named.toString(), "Split it");
    ImagePlus image = decode(new ImageSize(1, 1, 1, 0), () -> openAnyFormat(file));
    FileInfo layout = image.getOriginalFileInfo();
    double plane = (double) layout.width * layout.height * layout.getBytesPerPixel();
    bytes.require(layout.getOffset() + plane * Math.max(1, layout.nImages));
    return image;
  }

  private static @Nullable ImagePlus openAnyFormat(File file) {
    return new Opener().openImage(file.getParent(), file.getName());
  }

  private static String whyUnknown(ImageBytes bytes) throws IOException {
    if (bytes.has(0, "II+\0") || bytes.has(0, "MM\0+")) {
      return "it is a BigTIFF." + CONVERT;
    }
    String start = bytes.text(0, (int) Math.min(bytes.length(), 64));
    if (start.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c))) {
      return "it is text, not an image. Tables go to points, neighbors and reconstruct.";
    }
    return "it is not a TIFF, PNG, JPEG, GIF, BMP, PGM, FITS, DICOM or AVI image." + CONVERT;
  }

  private interface Decoder {
    @Nullable ImagePlus decode();
  }

  private ImagePlus decode(ImageSize size, Decoder decoder) throws IOException {
    size.requireRoom(named);
    // ImageJ keeps its complaints, and some of its decoders' state, in static fields.
    synchronized (ImageFiles.class) {
      return decodeQuietly(size, decoder);
    }
  }

  private ImagePlus decodeQuietly(ImageSize size, Decoder decoder) {
    boolean redirected = IJ.redirectingErrorMessages();
    IJ.redirectErrorMessages(true);
    try {
      ImagePlus image = decoder.decode();
      String complaint = IJ.getErrorMessage();
      if (image != null && image.getWidth() > 0 && image.getStackSize() >= size.planes()) {
        return image;
      }
      throw undecodable(complaint == null ? "" : " (" + complaint.split("\n", 2)[0] + ")", null);
    } catch (RuntimeException e) {
      throw undecodable("", e);
    } finally {
      IJ.redirectErrorMessages(redirected);
    }
  }

  private InputException undecodable(String detail, @Nullable RuntimeException cause) {
    String message =
        named
            + " is damaged or unsupported: ImageJ cannot decode all of its pixels"
            + detail.replaceAll("[\\w.]+Exception: ", "")
            + ". Copy it again, or save it as a plain TIFF.";
    return cause == null ? new InputException(message) : new InputException(message, cause);
  }
}
