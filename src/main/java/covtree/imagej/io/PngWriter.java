package covtree.imagej.io;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes PNGs with no display and no temporary file. */
public final class PngWriter {
  private static final String METADATA = "javax_imageio_png_1.0";

  /** The 300 dots an inch that journals ask for. */
  private static final String PIXELS_PER_METER = "11811";

  private PngWriter() {}

  /** Writes an RGB image for print, with its Info property as the description. */
  public static void write(ImagePlus image, OutputStream stream) throws IOException {
    DirectColorModel colors = new DirectColorModel(24, 0xff0000, 0xff00, 0xff);
    int[] pixels = (int[]) image.getProcessor().getPixels();
    WritableRaster raster =
        Raster.createWritableRaster(
            colors.createCompatibleSampleModel(image.getWidth(), image.getHeight()),
            new DataBufferInt(pixels, pixels.length),
            null);
    BufferedImage picture = new BufferedImage(colors, raster, false, null);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (ImageOutputStream cached = new MemoryCacheImageOutputStream(stream)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), null);
      if (METADATA.equals(
          metadata.getNativeMetadataFormatName())) { // another plugin's writer may come first
        metadata.mergeTree(METADATA, chunks(Objects.toString(image.getInfoProperty(), "")));
      }
      writer.setOutput(cached);
      writer.write(new IIOImage(picture, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  private static IIOMetadataNode chunks(String description) {
    IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
    resolution.setAttribute("pixelsPerUnitXAxis", PIXELS_PER_METER);
    resolution.setAttribute("pixelsPerUnitYAxis", PIXELS_PER_METER);
    resolution.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode entry = new IIOMetadataNode("iTXtEntry");
    entry.setAttribute("keyword", "Description");
    entry.setAttribute("compressionFlag", "FALSE");
    entry.setAttribute("compressionMethod", "0");
    entry.setAttribute("languageTag", "en");
    entry.setAttribute("translatedKeyword", "");
    entry.setAttribute("text", description);
    IIOMetadataNode texts = new IIOMetadataNode("iTXt");
    texts.appendChild(entry);
    IIOMetadataNode root = new IIOMetadataNode(METADATA);
    root.appendChild(resolution);
    root.appendChild(texts);
    return root;
  }

  public static void write(BufferedImage picture, OutputStream stream) throws IOException {
    try (ImageOutputStream cached = new MemoryCacheImageOutputStream(stream)) {
      ImageIO.write(picture, "png", cached);
    }
  }
}
