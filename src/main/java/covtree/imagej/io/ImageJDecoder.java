package covtree.imagej.io;

import covtree.task.InputException;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.io.Opener;
import ij.measure.Calibration;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Runs one of ImageJ's own decoders, and turns its dialogs and partial results into exceptions. */
final class ImageJDecoder {
  /** A call into ImageJ, which gives null if it fails. */
  interface Call {
    @Nullable ImagePlus decode();
  }

  private ImageJDecoder() {}

  /** Opens a file as File > Open would. */
  static ImagePlus open(ImageBytes bytes, ImageSize size) throws IOException {
    File file = bytes.file;
    return decode(
        bytes.named, size, () -> new Opener().openImage(file.getParent(), file.getName()));
  }

  /** Synchronized, because ImageJ keeps its errors, and some decoders' state, in static fields. */
  static synchronized ImagePlus decode(File named, ImageSize size, Call call) throws IOException {
    size.requireRoom(named);
    boolean redirected = IJ.redirectingErrorMessages();
    IJ.redirectErrorMessages(true);
    Runnable restoreOptions = useDefaultOptions();
    try {
      ImagePlus image = call.decode();
      String error = IJ.getErrorMessage();
      if (image != null && image.getWidth() > 0 && image.getStackSize() >= size.planes()) {
        image.setIgnoreGlobalCalibration(true);
        return image;
      }
      throw new InputException(
          undecodable(named, error == null ? "" : " (" + error.split("\n", 2)[0] + ")"));
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(undecodable(named, ""), e);
    } finally {
      restoreOptions.run();
      IJ.redirectErrorMessages(redirected);
    }
  }

  /**
   * Sets aside the user's options that change how a file opens. Under a global scale, ImageJ would
   * even drop the file's own.
   *
   * @return what puts them back
   */
  private static Runnable useDefaultOptions() {
    ImagePlus anyImage = new ImagePlus();
    Calibration global = anyImage.getGlobalCalibration();
    boolean microns = Prefs.convertToMicrons;
    boolean floatDicoms = Prefs.openDicomsAsFloat;
    boolean ignoreSlope = Prefs.ignoreRescaleSlope;
    boolean fixedScaling = Prefs.fixedDicomScaling;
    boolean rgbJpegs = openGrayJpegsAsRgb(false);
    anyImage.setGlobalCalibration(null);
    Prefs.convertToMicrons = true;
    Prefs.openDicomsAsFloat = false;
    Prefs.ignoreRescaleSlope = false;
    Prefs.fixedDicomScaling = false;
    return () -> {
      anyImage.setGlobalCalibration(global);
      Prefs.convertToMicrons = microns;
      Prefs.openDicomsAsFloat = floatDicoms;
      Prefs.ignoreRescaleSlope = ignoreSlope;
      Prefs.fixedDicomScaling = fixedScaling;
      openGrayJpegsAsRgb(rgbJpegs);
    };
  }

  /** Sets an option that the ImageJ of Fiji 2.14 lacks, and returns what it was. */
  private static boolean openGrayJpegsAsRgb(boolean wanted) {
    try {
      Field option = Prefs.class.getField("openGrayscaleJpegsAsRGB");
      boolean before = option.getBoolean(null);
      option.setBoolean(null, wanted);
      return before;
    } catch (ReflectiveOperationException absent) {
      return false;
    }
  }

  private static String undecodable(File named, String detail) {
    return named
        + " is damaged or unsupported: ImageJ cannot decode all of its pixels"
        + detail.replaceAll("[\\w.]+Exception: ", "")
        + ". Copy it again, or save it as a plain TIFF.";
  }
}
