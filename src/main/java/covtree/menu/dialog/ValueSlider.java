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
    // An empty box may stand for a number, as in "0.1, or 0 with regions", or for no limit.
    unset =
        Tools.parseDouble(key.unsetMeaning().replaceFirst("[, ].*", ""), Double.POSITIVE_INFINITY);
    stops = key.hasStyle("slider") ? evenStops(key.declaration()) : growingStops(key, unset);
    bar = new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, 0, stops.size());
    GUI.fixScrollbar(bar);
    bar.setPreferredSize(new Dimension(140, 16));
    bar.addAdjustmentListener(event -> moved.accept(stops.get(event.getValue()).toPlainString()));
  }

  /** Whether the key asks for a slider, or is a count or a bounded number that users try out. */
  static boolean suits(Key key) {
    Parameter declaration = key.declaration();
    boolean bounded = key.type() == Key.Type.NUMBER && !declaration.max().isEmpty();
    return key.hasStyle("slider")
        || ((key.type() == Key.Type.INTEGER || bounded)
            && !key.advanced()
            && !declaration.min().isEmpty());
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

  /** From the least value, or from 1, to the first power of ten that is ten times the default. */
  private static List<BigDecimal> growingStops(Key key, double unset) {
    BigDecimal min = new BigDecimal(key.declaration().min());
    double usual = Tools.parseDouble(key.get(), Double.isFinite(unset) ? unset : USUAL_COUNT);
    List<BigDecimal> stops = new ArrayList<>();
    int power = min.signum() > 0 ? Math.min(0, min.precision() - min.scale() - 1) : 0;
    for (; Math.pow(10, power) < 10 * usual; power++) {
      for (int tenths : TENTHS_IN_A_DECADE) {
        BigDecimal stop = BigDecimal.valueOf(tenths, 1 - power).stripTrailingZeros();
        if (stop.compareTo(min) >= 0 && (key.type() == Key.Type.NUMBER || stop.scale() <= 0)) {
          stops.add(stop);
        }
      }
    }
    stops.add(BigDecimal.ONE.scaleByPowerOfTen(power));
    return stops;
  }

  /** Moves to the last stop that is not above the typed value. */
  void follow(String text) {
    double value = Tools.parseDouble(text, unset);
    bar.setValue((int) stops.stream().skip(1).filter(stop -> stop.doubleValue() <= value).count());
  }
}
