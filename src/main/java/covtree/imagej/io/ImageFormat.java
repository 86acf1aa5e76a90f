package covtree.imagej.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The image formats that CovTree opens. A file's first bytes decide how it is read. Its extension
 * only decides whether it is taken from a folder, or is taken for an image where a table would do.
 */
public enum ImageFormat {
  // DICOM comes first, because its preamble may be a TIFF header.
  DICOM("dcm", "(?s).{128}DICM"),
  TIFF("tif tiff stk btf tf2 tf8", "II[*+]\\x00|MM\\x00[*+]"),
  PNG("png", "\\x89PNG"),
  JPEG("jpg jpeg", "\\xff\\xd8\\xff"),
  GIF("gif", "GIF8"),
  BMP("bmp", "(?s)BM.{4}\\x00{4}"),
  PGM("pgm ppm pbm", "P[1-6]\\s"),
  FITS("fits fit fts fz", "SIMPLE"),
  AVI("avi", "(?s)RIFF.{4}AVI ");

  private static final int SIGNATURE_BYTES = 132;

  private final String extensions;
  private final String signature;

  ImageFormat(String extensions, String signature) {
    this.extensions = extensions;
    this.signature = signature;
  }

  /** Whether a file's name is that of an image, which may be gzipped or in a zip. */
  public static boolean isImageName(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".zip")
        || Arrays.stream(values()).anyMatch(format -> format.isNameOf(name));
  }

  /** Whether a file's name has one of this format's extensions, perhaps followed by ".gz". */
  public boolean isNameOf(String name) {
    String bare = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return extensions().stream().anyMatch(extension -> bare.endsWith("." + extension));
  }

  /** In lower case, without the dot. */
  public List<String> extensions() {
    return Arrays.asList(extensions.split(" ", -1));
  }

  /** The format of a file, or null if it has none of these. */
  static @Nullable ImageFormat of(ImageBytes bytes, String name) throws IOException {
    String start = bytes.text(0, (int) Math.min(bytes.length(), SIGNATURE_BYTES));
    for (ImageFormat format : values()) {
      if (Pattern.compile(format.signature).matcher(start).lookingAt()) {
        return format;
      }
    }
    return DICOM.isNameOf(name) ? DICOM : null; // old DICOM files have no signature
  }

  /** The formats' names, as a list in a sentence. */
  static String names() {
    return Arrays.toString(values()).replaceAll("[\\[\\]]", "").replaceFirst(", (\\w+)$", " or $1");
  }
}
