package covtree.imagej.io;

import covtree.imagej.io.SampleFormat.Kind;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.io.TiffDecoder;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a TIFF or BigTIFF: finds its pages, checks them, and has the right decoder read them. */
final class TiffReader {
  private static final int SUBFILE_TYPE = 254;
  private static final int METAMORPH_PLANES = 33629;
  private static final int IPLAB_PLANES = 34122;
  private static final int NIH_IMAGE_HEADER = 43314;
  private static final Pattern IMAGEJ_PLANES = Pattern.compile("(?s)ImageJ=.*\nimages=(\\d{1,9})");
  private static final Pattern SLICES_FIRST =
      Pattern.compile(
          "(?s)ImageJ=(?=.*\n"
              + "order=zct)(?=.*\n"
              + "channels=([1-9]\\d{0,2}))(?=.*\n"
              + "slices=([1-9]\\d{0,5}))");
  private static final Pattern TIFFFILE_SHAPE =
      Pattern.compile("(?s)\\{(?=.*\"truncated\": true).*\"shape\": \\[([\\d, ]{1,99})]");

  private final ImageBytes bytes;
  private final Consumer<String> notes;
  private final TiffDirectory firstDirectory;
  private final String description;

  /** Every page in the file, in its order. */
  private final List<TiffPage> pages = new ArrayList<>();

  private TiffReader(ImageBytes bytes, Consumer<String> notes) throws IOException {
    this.bytes = bytes;
    this.notes = notes;
    firstDirectory = TiffDirectory.first(bytes);
    description = firstDirectory.text(TiffPage.DESCRIPTION);
  }

  static ImagePlus read(ImageBytes bytes, Consumer<String> notes) throws IOException {
    return new TiffReader(bytes, notes).read();
  }

  private ImagePlus read() throws IOException {
    findPages();
    firstDirectory.noteOrientation(notes);
    StackLayout layout = OmeMetadata.layout(description, pages, notes);
    if (layout == null) {
      layout = MicroManagerMetadata.layout(pages, notes);
    }
    List<TiffPage> used = layout == null ? channelsFirst(pagesOfOneSize()) : layout.pages;
    for (TiffPage page : used) {
      page.check();
      if (!page.matches(used.get(0))) {
        throw new ImageBytes.Damaged("the planes of its image differ in size or type");
      }
    }
    TiffPage first = used.get(0);
    long planes = layout == null ? countPlanes(used) : used.size();
    if (layout == null && suitsImageJ(used)) {
      return decodeWithImageJ(first, planes);
    }
    ImageStack stack = decode(used, planes, layout);
    return TiffProperties.apply(stack, first, (int) planes, layout);
  }

  private void findPages() throws IOException {
    // Past 4 GB, the offsets in ImageJ's own files wrap around, and only the first page is sound.
    boolean firstOnly =
        description.startsWith("ImageJ=")
            && !firstDirectory.isBigTiff()
            && bytes.length() > 1L << 32;
    Set<Long> seen = new HashSet<>();
    for (long place = firstDirectory.place(); place != 0; ) {
      if (!seen.add(place)) {
        throw new ImageBytes.Damaged("its pages form a loop");
      }
      if (seen.size() % 4096 == 0) {
        ImageSize.requirePart(200.0 * seen.size(), bytes.named);
      }
      TiffDirectory directory = TiffDirectory.at(bytes, place);
      directory.requireWhole();
      pages.add(new TiffPage(directory));
      place = firstOnly ? 0 : directory.next();
    }
  }

  /** All pages but thumbnails, or only the first of them if they differ. */
  private List<TiffPage> pagesOfOneSize() throws IOException {
    List<TiffPage> full = new ArrayList<>();
    for (TiffPage page : pages) {
      boolean reduced = (page.directory.number(SUBFILE_TYPE, 0) & 1) != 0;
      if (!reduced || (!full.isEmpty() && page.matches(full.get(0)))) {
        full.add(page);
      }
    }
    List<TiffPage> candidates = full.isEmpty() ? pages : full;
    if (candidates.stream().allMatch(candidates.get(0)::matches)) {
      return candidates;
    }
    notes.accept("Took the first of " + pages.size() + " pages, which differ in size or type.");
    return candidates.subList(0, 1);
  }

  /** A description in ImageJ's style may say that the slices change faster than the channels. */
  private List<TiffPage> channelsFirst(List<TiffPage> stored) {
    Matcher sizes = SLICES_FIRST.matcher(description);
    if (!sizes.lookingAt()) {
      return stored;
    }
    int channels = Integer.parseInt(sizes.group(1));
    int slices = Integer.parseInt(sizes.group(2));
    int inFrame = channels * slices;
    List<TiffPage> sorted = new ArrayList<>(stored);
    for (int i = 0; stored.size() % inFrame == 0 && i < stored.size(); i++) {
      sorted.set(i, stored.get(i - i % inFrame + i % channels * slices + i % inFrame / channels));
    }
    return sorted;
  }

  /** ImageJ, MetaMorph and tifffile may store many planes in a row behind one directory. */
  private long countPlanes(List<TiffPage> used) throws IOException {
    TiffPage first = used.get(0);
    double stated = (double) first.directory.count(METAMORPH_PLANES);
    Matcher imageJ = IMAGEJ_PLANES.matcher(description);
    Matcher tifffile = TIFFFILE_SHAPE.matcher(description);
    if (imageJ.lookingAt()) {
      stated = Integer.parseInt(imageJ.group(1));
    } else if (tifffile.lookingAt()) {
      stated = 1;
      for (String side : tifffile.group(1).split("[, ]+", -1)) {
        stated *= side.isEmpty() ? 1 : Double.parseDouble(side);
      }
      stated /= (double) first.width * first.height * first.samples;
    }
    if (stated <= used.size()) {
      return used.size();
    }
    if (used.size() > 1 || !first.isOneRun()) {
      throw new ImageBytes.Damaged(
          "its description counts " + (long) stated + " planes, but it has " + used.size());
    }
    bytes.require(first.offsets()[0] + stated * runBytes(first));
    return (long) stated;
  }

  private static long runBytes(TiffPage page) {
    return page.rowBytes() * page.height * (page.planar ? page.samples : 1);
  }

  /** The layouts that ImageJ is known to read: those it writes, and plain stacks like them. */
  private boolean suitsImageJ(List<TiffPage> used) throws IOException {
    TiffPage first = used.get(0);
    SampleFormat format = first.format();
    boolean bytesOrShorts = format.is(Kind.UNSIGNED, 8) || format.is(Kind.UNSIGNED, 16);
    boolean gray =
        bytesOrShorts
            || format.is(Kind.SIGNED, 16)
            || format.is(Kind.SIGNED, 32)
            || format.is(Kind.FLOAT, 32);
    boolean rgb = bytesOrShorts && first.samples == 3 && first.photometric == TiffPage.RGB;
    boolean oneBlock = description.startsWith("ImageJ=1") && used.size() == 1;
    if (firstDirectory.isBigTiff()
        || used.size() != pages.size()
        || !(first.samples == 1 ? gray : rgb && !first.planar)
        || (!oneBlock && countPlanes(used) > used.size())) {
      return false;
    }
    // ImageJ takes the pages to be evenly spaced, and stops at a private tag.
    long start = first.offsets()[0];
    for (int i = 0; i < used.size(); i++) {
      TiffPage page = used.get(i);
      boolean oneStrip = page.directory.count(TiffPage.STRIP_OFFSETS) == 1;
      if (!(page.isOneRun() && oneStrip && page.planar == first.planar)
          || page.offsets()[0] != start + i * runBytes(first)
          || page.directory.hasTagBetween(10_001, 32_767)) {
        return false;
      }
    }
    return true;
  }

  private ImagePlus decodeWithImageJ(TiffPage page, long counted) throws IOException {
    TiffProperties.requireSoundBlocks(page.directory);
    File file = bytes.file;
    long planes = counted;
    if (page.directory.has(NIH_IMAGE_HEADER) || page.directory.has(IPLAB_PLANES)) {
      FileInfo info = new TiffDecoder(file.getParent(), file.getName()).getTiffInfo()[0];
      planes = Math.max(planes, info.nImages);
      bytes.require(page.offsets()[0] + (double) planes * runBytes(page));
    }
    int pixelBytes = page.format().bytesInImageJ() * (page.samples == 1 ? 1 : 4);
    // It reads deep color through a buffer as large as the plane.
    double buffers = pixelBytes > 4 ? 1 : 0;
    double memory = (planes + buffers) * page.width * page.height * pixelBytes;
    ImagePlus image =
        ImageJDecoder.decode(
            bytes.named,
            new ImageSize(page.width, page.height, planes, memory),
            () -> new Opener().openTiff(file.getParent(), file.getName()));
    FileInfo info = image.getOriginalFileInfo();
    if (info == null || info.fileType != FileInfo.RGB48 || image.getNChannels() > 1) {
      return image;
    }
    // It opens several pages of deep color as three slices each.
    image.setDimensions(3, image.getStackSize() / 3, 1);
    image.setOpenAsHyperStack(true);
    return new CompositeImage(image, IJ.COMPOSITE);
  }

  private ImageStack decode(List<TiffPage> used, long planes, @Nullable StackLayout layout)
      throws IOException {
    TiffPage first = used.get(0);
    int channels = TiffPixels.channels(first);
    boolean gray = first.photometric <= TiffPage.BLACK_IS_ZERO;
    boolean packRgb =
        channels == 3 && first.format().is(Kind.UNSIGNED, 8) && !(gray && layout != null);
    double pixelBytes = packRgb ? 4 : (double) channels * first.format().bytesInImageJ();
    new ImageSize(
            first.width, first.height, planes, pixelBytes * planes * first.width * first.height)
        .requireRoom(bytes.named);
    ImageStack stack = new ImageStack(first.width, first.height);
    boolean transparent = false;
    boolean rounded = false;
    try (TiffChunks chunks = new TiffChunks()) {
      for (int i = 0; i < planes; i++) {
        TiffPage page = used.get(i < used.size() ? i : 0);
        if (TiffPixels.channels(page) != channels) {
          throw new ImageBytes.Damaged("its pages differ in what their samples mean");
        }
        long shift = i < used.size() ? 0 : i * runBytes(first);
        TiffPixels pixels = TiffPixels.read(page, shift, packRgb, chunks);
        pixels.planes().addTo(stack);
        transparent |= pixels.isTransparent();
        rounded |= pixels.planes().isRounded();
      }
    }
    if (transparent) {
      notes.accept(PngReader.ALPHA_NOTE);
    }
    if (rounded) {
      notes.accept(PlaneBuffer.ROUNDING_NOTE);
    }
    if (first.photometric == TiffPage.CMYK && !packRgb) {
      notes.accept("Took the amounts of the CMYK inks as channels.");
    }
    return stack;
  }
}
