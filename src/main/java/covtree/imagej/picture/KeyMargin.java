package covtree.imagej.picture;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;

/**
 * The keys of a picture, one under the other. Bars that do not fit so stand side by side, at one
 * height, under the other keys or beside them.
 */
final class KeyMargin {
  /** In ems. */
  private static final double GAP = 1;

  private final List<ColorKey> keys = new ArrayList<>();
  private final List<Rectangle> places = new ArrayList<>();
  private final double em;
  private final int gap;

  private KeyMargin(double em) {
    this.em = em;
    gap = (int) (GAP * em);
  }

  /** Places the keys beside panels of that height. Bars grow to fill it. */
  static KeyMargin of(List<ColorKey> keys, double em, int height) {
    KeyMargin margin = new KeyMargin(em);
    int top = 0;
    List<ColorKey> bars = new ArrayList<>();
    for (ColorKey key : keys) {
      if (key.stretches()) {
        bars.add(key);
      } else {
        top += margin.add(key, 0, top, (int) Math.ceil(key.leastHeight(em))).height + margin.gap;
      }
    }
    margin.addBars(bars, top, height);
    return margin;
  }

  private void addBars(List<ColorKey> bars, int top, int height) {
    int least =
        (int) Math.ceil(bars.stream().mapToDouble(bar -> bar.leastHeight(em)).max().orElse(0));
    int each = (height - top + gap) / bars.size() - gap;
    if (each >= least) {
      // Bars in a column share one width, so that their titles line up.
      int widest =
          (int) Math.ceil(bars.stream().mapToDouble(bar -> bar.width(em, each)).max().orElse(0));
      for (int i = 0; i < bars.size(); i++) {
        add(bars.get(i), 0, top + i * (each + gap), each).width = widest;
      }
      return;
    }
    boolean under = top == 0 || height - top >= least;
    int x = under ? 0 : (int) width() + gap;
    int y = under ? top : 0;
    for (ColorKey bar : bars) {
      x += add(bar, x, y, Math.max(least, height - y)).width + gap / 2;
    }
  }

  private Rectangle add(ColorKey key, int x, int y, int height) {
    Rectangle place = new Rectangle(x, y, (int) Math.ceil(key.width(em, height)), height);
    keys.add(key);
    places.add(place);
    return place;
  }

  double width() {
    return places.stream().mapToDouble(Rectangle::getMaxX).max().orElse(0);
  }

  double height() {
    return places.stream().mapToDouble(Rectangle::getMaxY).max().orElse(0);
  }

  /** Draws the keys from the pen's origin. */
  void draw(Graphics2D pen) {
    for (int i = 0; i < keys.size(); i++) {
      Rectangle place = places.get(i);
      pen.translate(place.x, place.y);
      keys.get(i).draw(pen, em, place.height, place.width);
      pen.translate(-place.x, -place.y);
    }
  }
}
