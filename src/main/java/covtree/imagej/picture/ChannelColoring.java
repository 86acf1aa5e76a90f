package covtree.imagej.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shows each channel in a color of its own. Where a few channels meet, their light adds. The light
 * of many would add up to white, so then a pixel shows only its densest channel.
 */
final class ChannelColoring implements Coloring {
  /** Up to this many channels each get a scale and a color bar. More share one, with a legend. */
  static final int MOST_SCALES = 4;

  private final List<String> names;
  private final List<BrightnessScale> scales;

  /** Takes a scale for each channel, or one for all. */
  ChannelColoring(List<String> names, List<BrightnessScale> scales) {
    this.names = names;
    this.scales = scales;
  }

  @Override
  public IntUnaryOperator colors(List<ProjectedDensity> channels) {
    int[] colors = channelColors();
    return colors.length > MOST_SCALES ? densest(channels, colors) : added(channels, colors);
  }

  private IntUnaryOperator densest(List<ProjectedDensity> channels, int[] colors) {
    return pixel -> {
      int densest = 0;
      for (int c = 1; c < colors.length; c++) {
        densest =
            channels.get(c).density[pixel] > channels.get(densest).density[pixel] ? c : densest;
      }
      return ColorMaps.translucent(
          colors[densest], scales.get(0).level(channels.get(densest).density[pixel]));
    };
  }

  private IntUnaryOperator added(List<ProjectedDensity> channels, int[] colors) {
    return pixel -> {
      double red = 0;
      double green = 0;
      double blue = 0;
      for (int c = 0; c < colors.length; c++) {
        float level = scales.get(c).level(channels.get(c).density[pixel]);
        red += level * (colors[c] >> 16 & 255);
        green += level * (colors[c] >> 8 & 255);
        blue += level * (colors[c] & 255);
      }
      // Clipping each sum apart would turn every crowded place white.
      double most = Math.max(red, Math.max(green, blue));
      double gain = most > 0 ? 255 / most : 0;
      int color =
          (int) (red * gain + 0.5) << 16
              | (int) (green * gain + 0.5) << 8
              | (int) (blue * gain + 0.5);
      return ColorMaps.translucent(color, Math.min(1, most / 255));
    };
  }

  /** "Gene Sst" and "Gene Plp1" become "Sst" and "Plp1", but "dye 1" and "dye 2" stay. */
  private static List<String> withoutSharedStart(List<String> names) {
    String start = names.get(0).substring(0, names.get(0).indexOf(' ') + 1);
    boolean shared =
        names.stream()
            .allMatch(
                name ->
                    name.startsWith(start)
                        && name.substring(start.length())
                                .chars()
                                .filter(Character::isLetter)
                                .count()
                            > 1);
    return shared
        ? names.stream().map(name -> name.substring(start.length())).collect(Collectors.toList())
        : names;
  }

  private int[] channelColors() {
    return IntStream.range(0, names.size()).map(c -> ColorMaps.channel(c, names.size())).toArray();
  }

  @Override
  public List<ColorKey> keys(String quantity, IntUnaryOperator seen) {
    int[] colors = channelColors();
    List<ColorKey> keys = new ArrayList<>();
    keys.add(new ChannelLegend(withoutSharedStart(names), colors));
    for (int c = 0; c < scales.size(); c++) {
      int color = scales.size() == 1 ? ColorMaps.WHITE : colors[c];
      keys.add(
          scales
              .get(c)
              .bar(quantity, level -> seen.applyAsInt(ColorMaps.translucent(color, level))));
    }
    return keys;
  }
}
