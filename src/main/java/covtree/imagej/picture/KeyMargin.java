package covtree.imagej.picture;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The keys of a picture, one under the other, and in further columns if they do not fit. */
final class KeyMargin {
  private static final double GAP = 1;

  /** Beside a panel that is lower than this many ems, the keys reach below it. */
  private static final double LEAST_HEIGHT = 12;

  private final List<ColorKey> keys;
  private final double em;
  private final List<Rectangle> places = new ArrayList<>();

  private KeyMargin(List<ColorKey> keys, double em) {
    this.keys = keys;
    this.em = em;
  }

  /** Places the keys beside panels of that height. Bars grow to fill it, up to the longest. */
  static KeyMargin of(List<ColorKey> keys, double em, double height, double longestBar) {
    KeyMargin margin = new KeyMargin(keys, em);
    double room = Math.max(height, LEAST_HEIGHT * em);
    for (int first = 0; first < keys.size(); ) {
      int end = first + 1;
      while (end < keys.size() && margin.leastHeight(keys.subList(first, end + 1)) <= room) {
        end++;
      }
      margin.addColumn(keys.subList(first, end), height, longestBar);
      first = end;
    }
    return margin;
  }

  private double leastHeight(List<ColorKey> column) {
    return column.stream().mapToDouble(key -> key.leastHeight(em) + GAP * em).sum() - GAP * em;
  }

  private void addColumn(List<ColorKey> column, double height, double longestBar) {
    long bars = column.stream().filter(ColorKey::stretches).count();
    double spare = Math.max(0, height - leastHeight(column)) / (double) Math.max(1, bars);
    int x = places.isEmpty() ? 0 : (int) (width() + GAP * em);
    int y = 0;
    List<Rectangle> added = new ArrayList<>();
    for (ColorKey key : column) {
      double least = key.leastHeight(em);
      int high =
          (int) (key.stretches() ? Math.max(least, Math.min(longestBar, least + spare)) : least);
      added.add(new Rectangle(x, y, (int) Math.ceil(key.width(em, high)), high));
      y += high + (int) (GAP * em);
    }
    // The bars of a column share one width, so that their titles line up.
    int widest =
        IntStream.range(0, column.size())
            .filter(i -> column.get(i).stretches())
            .map(i -> added.get(i).width)
            .max()
            .orElse(0);
    added.forEach(place -> place.width = Math.max(place.width, widest));
    places.addAll(added);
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
