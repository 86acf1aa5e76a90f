package covtree.imagej.io;

import covtree.imagej.io.SampleFormat.Kind;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.io.RoiDecoder;
import ij.io.TiffDecoder;
import ij.process.ImageProcessor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a TIFF's pixels their calibration, dimensions, LUT, selection and overlay. ImageJ reads all
 * of those from a copy of the first page's tags that has one pixel a plane, so that they mean what
 * they would in a file that ImageJ can open.
 */
final class TiffProperties {
  /** Description, resolution and its unit, software, date, artist, host, LUT and ImageJ's own. */
  private static final int[] TAGS = {
    TiffPage.DESCRIPTION, 282, 283, 296, 305, 306, 315, 316, TiffPage.COLOR_MAP, 50838, 50839
  };

  private static final String[] COLOR_NAMES = {"Red", "Green", "Blue"};

  private TiffProperties() {}

  /**
   * @param pages how many pages the stack was read from; each may have given several channels
   * @param layout what OME or Micro-Manager metadata say, which overrides the tags
   */
  static ImagePlus apply(ImageStack stack, TiffPage first, int pages, @Nullable StackLayout layout)
      throws IOException {
    FileInfo info = readTags(first, stack.getBitDepth());
    info.nImages = pages;
    info.inputStream = new ByteArrayInputStream(new byte[4 * pages]);
    byte[] selection = info.roi;
    info.roi = null; // it would lie outside the one pixel
    ImagePlus model =
        ImageJDecoder.decode(
            first.directory.bytes.named,
            new ImageSize(1, 1, pages, 0),
            () -> new FileOpener(info).openImage());
    int samples = stack.getSize() / pages;
    if (stack.getBitDepth() != 24) {
      stack.setColorModel(model.getProcessor().getColorModel());
    }
    ImagePlus image = new ImagePlus("", stack);
    image.setProperties(info.properties);
    label(image, samples == 1 ? info.sliceLabels : null);
    image.setIgnoreGlobalCalibration(true);
    image.setCalibration(model.getLocalCalibration());
    image.setFileInfo(info);
    image.setOverlay(model.getOverlay());
    if (info.info != null) {
      image.setProperty("Info", info.info);
    }
    if (model.getType() == ImagePlus.COLOR_256) {
      image.setTypeToColor256();
    }
    String description = info.description == null ? "" : info.description;
    if (description.startsWith("ImageJ") && description.contains("\nmin=")) {
      image.setDisplayRange(model.getDisplayRangeMin(), model.getDisplayRangeMax());
    }
    if (layout == null) {
      image.setDimensions(samples * model.getNChannels(), model.getNSlices(), model.getNFrames());
      image.setOpenAsHyperStack(model.getOpenAsHyperStack() || (samples > 1 && pages > 1));
    } else {
      layout.applyTo(image, samples);
    }
    boolean colored = image.getOpenAsHyperStack() || samples > 1 || description.contains("mode=");
    if (colored && image.getNChannels() > 1 && image.getBitDepth() != 24) {
      CompositeImage composite =
          new CompositeImage(image, displayMode(description, samples > 1 || layout != null));
      if (first.photometric == TiffPage.RGB && samples == 3 && pages == 1) {
        showAsColor(composite, !first.planar);
      }
      image = composite;
    }
    if (selection != null) {
      image.setRoi(RoiDecoder.openFromByteArray(selection));
    }
    return image;
  }

  private static FileInfo readTags(TiffPage page, int bitDepth) throws IOException {
    Map<Integer, Long> fields = new HashMap<>();
    fields.put(TiffPage.WIDTH, 1L);
    fields.put(TiffPage.HEIGHT, 1L);
    fields.put(TiffPage.BITS_PER_SAMPLE, bitDepth == 16 ? 16L : 8L);
    fields.put(TiffPage.PHOTOMETRIC, (long) page.photometric);
    FileInfo info;
    try {
      byte[] tiff = page.directory.excerpt(TAGS, fields, new byte[0]);
      requireSoundBlocks(page.directory);
      info = new TiffDecoder(new ByteArrayInputStream(tiff), "").getTiffInfo()[0];
    } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw new ImageBytes.Damaged("its tags make no sense");
    }
    if (bitDepth > 16) {
      info.fileType = bitDepth == 24 ? FileInfo.RGB : FileInfo.GRAY32_FLOAT;
    } else if (page.format().is(Kind.SIGNED, 16)) {
      info.fileType = FileInfo.GRAY16_SIGNED;
    }
    long[] palette = page.directory.numbers(TiffPage.COLOR_MAP);
    if (page.photometric == TiffPage.PALETTE && palette.length > 6 && palette.length < 3 * 256) {
      setShortPalette(info, palette);
    }
    return info;
  }

  /** ImageJ allocates each block of its own metadata at the length that the file states. */
  static void requireSoundBlocks(TiffDirectory directory) throws IOException {
    double total = 0;
    for (long length : directory.numbers(50838)) {
      total += (double) length;
    }
    if (total > directory.bytes.length() || directory.valueBytes(50838) % 4 != 0) {
      throw new ImageBytes.Damaged("its ImageJ metadata do not fit in the file");
    }
  }

  /** ImageJ reads only palettes of 256 colors. A palette is all reds, then greens, then blues. */
  private static void setShortPalette(FileInfo info, long[] palette) {
    byte[][] rgb = new byte[3][256];
    int colors = palette.length / 3;
    for (int i = 0; i < 3 * colors; i++) {
      rgb[i / colors][i % colors] = (byte) (palette[i] >> 8);
    }
    info.lutSize = colors;
    info.reds = rgb[0];
    info.greens = rgb[1];
    info.blues = rgb[2];
  }

  private static void label(ImagePlus image, String @Nullable [] labels) {
    if (labels != null && labels.length == 1 && image.getStackSize() == 1) {
      image.setProp("Slice_Label", labels[0]);
    } else if (labels != null && labels.length <= image.getStackSize()) {
      for (int i = 0; i < labels.length; i++) {
        image.getStack().setSliceLabel(labels[i], i + 1);
      }
    }
  }

  /** As ImageJ opens one picture in deep color: named channels, with one range if interleaved. */
  private static void showAsColor(CompositeImage image, boolean interleaved) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < 3; i++) {
      image.getStack().setSliceLabel(COLOR_NAMES[i], i + 1);
      ImageProcessor plane = image.getStack().getProcessor(i + 1);
      plane.resetMinAndMax();
      least = Math.min(least, plane.getMin());
      most = Math.max(most, plane.getMax());
    }
    for (int channel = 3; interleaved && channel >= 1; channel--) {
      image.setPosition(channel, 1, 1);
      image.setDisplayRange(least, most);
    }
  }

  private static int displayMode(String description, boolean compositeByDefault) {
    if (description.contains("mode=gray")) {
      return IJ.GRAYSCALE;
    }
    boolean composite =
        description.contains("mode=composite")
            || (compositeByDefault && !description.contains("mode=color"));
    return composite ? IJ.COMPOSITE : IJ.COLOR;
  }
}
