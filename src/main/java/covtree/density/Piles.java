package covtree.density;

import java.util.BitSet;

/**
 * Finds positions that far outweigh those around them: a hot pixel, the origin of failed fits, or a
 * bright star in a catalogue. No other point predicts them, so they would only mislead the tuning.
 */
final class Piles {
  /** A pile has this many times the weight of each place next to it. */
  private static final int CONTRAST = 20;

  private static final int PLACES_EACH_SIDE = 4;

  /** Weights vary by chance, so a pile of few points must also hold this share of all the mass. */
  private static final double LEAST_SHARE = 0.005;

  private Piles() {}

  /** The points that lie in piles. */
  static BitSet find(Cloud cloud) {
    BitSet piled = new BitSet();
    int[] starts = Cloud.indices(cloud.size + 1, i -> i == cloud.size || !cloud.repeats(i));
    int places = starts.length - 1;
    for (int place = 0; place < places; place++) {
      int count = starts[place + 1] - starts[place];
      double weight = cloud.weightFrom(starts[place]);
      boolean pile = places > 1 && (count >= CONTRAST || weight >= LEAST_SHARE * cloud.mass);
      int last = Math.min(places - 1, place + PLACES_EACH_SIDE);
      for (int other = Math.max(0, place - PLACES_EACH_SIDE); pile && other <= last; other++) {
        pile = other == place || weight >= CONTRAST * cloud.weightFrom(starts[other]);
      }
      if (pile) {
        piled.set(starts[place], starts[place + 1]);
      }
    }
    return piled;
  }
}
