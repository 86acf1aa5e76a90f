package covtree.command.save;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the names of an input's outputs start with.
 *
 * <p>A file's name ends in an extension, whatever that is. A window's title often does not, and
 * what follows its last dot may be all that tells it from the next: {@code scene.png (red)}, {@code
 * exp.lif - Series002}, {@code drug 0.5 uM}.
 */
public final class OutputStems {
  /** The extensions of the images and tables that ImageJ, Bio-Formats and CovTree open. */
  private static final Pattern KNOWN_EXTENSION =
      Pattern.compile(
          "(?i)tiff?|tf[28]|btf|png|jpe?g|jp2|gif|bmp|p[bgpn]m|fits?|fts|fz|dcm|dicom|avi|mov|mp4"
              + "|zip|gz|raw|stk|lsm|czi|zvi|lif|lof|lei|nd2?|oi[bfr]|vsi|ims|ics|ids|dv|r3d|mrc|ser"
              + "|dm[34]|svs|ndpi|scn|mrxs|qptiff|bif|sld|ipl|pic|spe|sif|flex|obf|msr|sdt|ptu|nii"
              + "|nrrd|mh[ad]|img|hdr|psd|webp|h5r?|hdf5?|n5|zarr|xml|csv|tsv|txt|dat|tab|tbl|cat|ecsv"
              + "|xlsx?|mat|npy|[23]d(lp)?");

  private static final Pattern NOT_IN_WINDOWS_NAMES = Pattern.compile("[<>:\"/\\\\|?*\\p{Cntrl}]");

  /** Windows takes these for devices, even with a dot and more text after them. */
  private static final Pattern DEVICE =
      Pattern.compile("(?i)^((?:con|prn|aux|nul|com[0-9]|lpt[0-9]) *)\\.");

  /** File systems allow 255, and the rest is left for the output's name and its receipt's. */
  private static final int MOST_BYTES = 220;

  private OutputStems() {}

  /** A file's name without its extension. A disk has accepted the rest, so it stays as it is. */
  public static String ofFile(String name) {
    return withoutExtensions(name, true);
  }

  /** A window's title, without an extension only if that is one of a known format. */
  public static String ofTitle(String title) {
    return withoutExtensions(title, false);
  }

  private static String withoutExtensions(String name, boolean file) {
    boolean zipped = name.toLowerCase(Locale.ROOT).endsWith(".gz");
    String bare = withoutExtension(zipped ? withoutExtension(name, file) : name, file);
    return bare.replace('/', '_').replace(File.separatorChar, '_');
  }

  private static String withoutExtension(String name, boolean file) {
    int dot = name.lastIndexOf('.');
    if (dot <= 0) {
      return name;
    }
    String ending = name.substring(dot + 1);
    boolean decimalPoint = Character.isDigit(name.charAt(dot - 1)) && ending.matches("[0-9].*");
    boolean extension =
        KNOWN_EXTENSION.matcher(ending).matches()
            || (file && !decimalPoint && !ending.contains(" "));
    return extension ? name.substring(0, dot) : name;
  }

  /** The stem of a title, made fit to start a file's name on Windows, macOS and Linux. */
  public static String portable(String stem) {
    Matcher device = DEVICE.matcher(NOT_IN_WINDOWS_NAMES.matcher(stem).replaceAll("_"));
    String name = device.replaceFirst("$1_");
    if (bytes(name) <= MOST_BYTES) {
      return name;
    }
    // Long titles tend to differ at the end, so a hash of the whole keeps them apart.
    String hash = "_" + Integer.toHexString(stem.hashCode());
    while (bytes(name + hash) > MOST_BYTES) {
      name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
    }
    return name + hash;
  }

  private static int bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8).length;
  }
}
