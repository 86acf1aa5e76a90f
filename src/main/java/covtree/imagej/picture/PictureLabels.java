package covtree.imagej.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The words in a picture. */
public final class PictureLabels {
  final String quantity;
  final String depthUnit;
  final List<String> channels;
  final List<String> times;

  /**
   * A list of names is empty if the points are not split that way.
   *
   * @param quantity what a density counts, such as "Points per µm²"
   */
  public PictureLabels(
      String quantity, String depthUnit, List<String> channels, List<String> times) {
    this.quantity = quantity;
    this.depthUnit = depthUnit;
    this.channels = channels.isEmpty() ? Collections.singletonList("") : new ArrayList<>(channels);
    this.times = times.isEmpty() ? Collections.singletonList("") : new ArrayList<>(times);
  }
}
