package covtree.menu.dialog;

import covtree.command.Key;
import ij.gui.GUI;
import ij.util.Tools;
import java.awt.Dimension;
import java.awt.Scrollbar;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.scijava.plugin.Parameter;

/** A slider over round values of a key. A typed value may lie between them, or beyond. */
final class ValueSlider {
  private static final int[] TENTHS_IN_A_DECADE = {10, 12, 15, 20, 25, 30, 40, 50, 60, 80};
  private static final double USUAL_COUNT = 1000;

  final Scrollbar bar;

  private final List<BigDecimal> stops;
  private final double unset;

  ValueSlider(Key key, Consumer<String> moved) {
    stops = key.hasStyle("slider") ? evenStops(key.declaration()) : growingStops(key);
    // An empty box may stand for a number, as in "0.1, or 0 with regions", or for no limit.
    unset =
        Tools.parseDouble(key.unsetMeaning().replaceFirst("[, ].*", ""), Double.POSITIVE_INFINITY);
    bar = new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, 0, stops.size());
    GUI.fixScrollbar(bar);
    bar.setPreferredSize(new Dimension(140, 16));
    bar.addAdjustmentListener(event -> moved.accept(stops.get(event.getValue()).toPlainString()));
  }

  /** Whether the key asks for a slider, or is one of the counts that users try out. */
  static boolean suits(Key key) {
    return key.hasStyle("slider")
        || (key.type() == Key.Type.INTEGER
            && !key.advanced()
            && !key.declaration().min().isEmpty());
  }

  private static List<BigDecimal> evenStops(Parameter declaration) {
    String step = declaration.stepSize().isEmpty() ? "1" : declaration.stepSize();
    List<BigDecimal> stops = new ArrayList<>();
    BigDecimal max = new BigDecimal(declaration.max());
    for (BigDecimal stop = new BigDecimal(declaration.min());
        stop.compareTo(max) <= 0;
        stop = stop.add(new BigDecimal(step))) {
      stops.add(stop);
    }
    return stops;
  }

  /** From the least value to the first power of ten that is ten times the default. */
  private static List<BigDecimal> growingStops(Key key) {
    long min = Long.parseLong(key.declaration().min());
    double usual = Tools.parseDouble(key.get(), USUAL_COUNT);
    List<BigDecimal> stops = new ArrayList<>();
    long decade = 1;
    for (; decade < 10 * usual; decade *= 10) {
      for (int tenths : TENTHS_IN_A_DECADE) {
        if (decade * tenths % 10 == 0 && decade * tenths / 10 >= min) {
          stops.add(BigDecimal.valueOf(decade * tenths / 10));
        }
      }
    }
    stops.add(BigDecimal.valueOf(decade));
    return stops;
  }

  /** Moves to the last stop that is not above the typed value. */
  void follow(String text) {
    double value = Tools.parseDouble(text, unset);
    bar.setValue((int) stops.stream().skip(1).filter(stop -> stop.doubleValue() <= value).count());
  }
}
