package covtree.imagej.regions;

import covtree.imagej.SourceImage;
import covtree.segment.outline.RegionIntensities;
import covtree.segment.outline.RegionShapes;
import covtree.table.Table;
import covtree.task.Workers;
import java.util.Arrays;

/** A table with a row for each region, in the order of the labels. */
public final class RegionTable {
  private static final String[] COLORS = {"red", "green", "blue"};

  private final SegmentedImage regions;
  private final SourceImage source;
  private final boolean volume;
  private final RegionShapes[] shapes;
  private final RegionIntensities[] intensities;
  private final int[] partOfRow;
  private final Table table;

  private RegionTable(SegmentedImage regions) {
    this.regions = regions;
    source = regions.source;
    volume = regions.slicesPerPart > 1;
    shapes = new RegionShapes[regions.parts.length];
    intensities = new RegionIntensities[regions.parts.length];
    partOfRow = new int[regions.count()];
    table = new Table(regions.count());
  }

  public static Table of(SegmentedImage regions, Workers workers) {
    RegionTable maker = new RegionTable(regions);
    maker.measure(workers);
    maker.addPlace();
    maker.addIntensities();
    maker.addShape();
    maker.addRangeAndSum();
    return maker.table;
  }

  private void measure(Workers workers) {
    for (int part = 0; part < shapes.length; part++) {
      shapes[part] = RegionShapes.of(regions.parts[part], source.voxel(), workers);
      intensities[part] =
          RegionIntensities.of(regions.parts[part], regions.raster(part, null), workers);
      Arrays.fill(partOfRow, regions.firstLabel(part) - 1, regions.firstLabel(part + 1) - 1, part);
    }
  }

  private void addPlace() {
    table.addNumbers("label", row -> row + 1);
    if (!volume && source.slices() > 1) {
      add("slice", "", (part, region) -> regions.firstSlice(part) + 1);
    }
    if (source.frames() > 1) {
      add("frame", "", (part, region) -> regions.frame(part) + 1);
    }
    double[] voxel = source.voxel();
    double size = voxel[0] * voxel[1] * (volume ? voxel[2] : 1);
    String unit = source.unit(0).isEmpty() ? "" : source.unit(0) + (volume ? "³" : "²");
    add(volume ? "volume" : "area", unit, (part, region) -> size * shapes[part].pixels(region));
    add("pixels", "", (part, region) -> shapes[part].pixels(region));
    for (int i = 0; i < (volume ? 3 : 2); i++) {
      int axis = i;
      add(
          "xyz".substring(axis, axis + 1),
          source.unit(axis),
          (part, region) -> source.calibrated(axis, shapes[part].centroid(region, axis)));
    }
  }

  private void addIntensities() {
    for (int i = 0; i < source.channels(); i++) {
      int channel = i;
      String suffix = suffix(channel);
      add("mean" + suffix, "", (part, region) -> intensities[part].mean(region, channel));
      add("deviation" + suffix, "", (part, region) -> intensities[part].deviation(region, channel));
    }
  }

  private void addShape() {
    String unit = source.unit(0);
    add("major", unit, (part, region) -> shapes[part].length(region, 0));
    if (volume) {
      add("middle", unit, (part, region) -> shapes[part].length(region, 1));
    }
    add("minor", unit, (part, region) -> shapes[part].length(region, volume ? 2 : 1));
    add("angle", "", (part, region) -> shapes[part].angle(region));
    if (volume) {
      add("elevation", "", (part, region) -> shapes[part].elevation(region));
    }
    add("depth", "", (part, region) -> regions.parts[part].depth(region));
    add("parent", "", (part, region) -> regions.parts[part].parent(region));
  }

  private void addRangeAndSum() {
    for (int i = 0; i < source.channels(); i++) {
      int channel = i;
      String suffix = suffix(channel);
      add("min" + suffix, "", (part, region) -> intensities[part].minimum(region, channel));
      add("max" + suffix, "", (part, region) -> intensities[part].maximum(region, channel));
      add("sum" + suffix, "", (part, region) -> intensities[part].sum(region, channel));
    }
  }

  private String suffix(int channel) {
    if (source.isRgb() && source.channels() == 3) {
      return "_" + COLORS[channel];
    }
    return source.channels() == 1 ? "" : "_" + (channel + 1);
  }

  private interface Measure {
    double of(int part, int region);
  }

  private void add(String name, String unit, Measure measure) {
    table.addNumbers(
        Table.heading(name, unit),
        row -> measure.of(partOfRow[row], row + 1 - regions.firstLabel(partOfRow[row])));
  }
}
