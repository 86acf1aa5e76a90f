package covtree.imagej.picture;

import java.util.ArrayList;
import java.util.List;

/** The words in a picture. */
public final class PictureLabels {
  final String quantity;
  final List<String> channels;
  final List<String> times;

  /**
   * Each list has at least one name, which is empty if the points are not split that way.
   *
   * @param quantity what a density counts, such as "Points per µm²"
   */
  public PictureLabels(String quantity, List<String> channels, List<String> times) {
    this.quantity = quantity;
    this.channels = new ArrayList<>(channels);
    this.times = new ArrayList<>(times);
  }
}
