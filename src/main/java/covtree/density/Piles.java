package covtree.density;

import java.util.BitSet;

/**
 * Finds positions that are repeated far more often than those around them, such as a hot pixel or
 * the origin of failed fits. No other point predicts them, so they would only mislead the tuning.
 */
final class Piles {
  /** A pile has this many times the points of each place next to it. */
  private static final int CONTRAST = 20;

  private static final int PLACES_EACH_SIDE = 4;

  private Piles() {}

  /** The points that lie in piles. */
  static BitSet find(Cloud cloud) {
    BitSet piled = new BitSet();
    int[] starts = Cloud.indices(cloud.size + 1, i -> i == cloud.size || !cloud.repeats(i));
    int places = starts.length - 1;
    for (int place = 0; place < places; place++) {
      int count = starts[place + 1] - starts[place];
      boolean pile = count >= CONTRAST && places > 1;
      int last = Math.min(places - 1, place + PLACES_EACH_SIDE);
      for (int other = Math.max(0, place - PLACES_EACH_SIDE); pile && other <= last; other++) {
        pile = other == place || count / CONTRAST >= starts[other + 1] - starts[other];
      }
      if (pile) {
        piled.set(starts[place], starts[place + 1]);
      }
    }
    return piled;
  }
}
