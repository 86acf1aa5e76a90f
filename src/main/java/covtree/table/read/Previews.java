package covtree.table.read;

import covtree.table.ColumnPreview;
import covtree.table.FoundColumns;
import covtree.table.PointRequest;
import covtree.table.SkyFrame;
import covtree.table.UnitSetting;
import covtree.table.Units;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.PrecisionChoice;
import covtree.table.columns.TableHeader;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Says what would be read from a table, going by its header alone. */
final class Previews {
  private Previews() {}

  static ColumnPreview of(ColumnChoice choice, UnitSetting unit) {
    TableHeader header = choice.header;
    FoundColumns found = new FoundColumns();
    List<String> auto = Collections.singletonList(PointRequest.AUTO);
    found.precision = header.references(PrecisionChoice.of(choice, auto).columns());
    found.trace = reference(header, choice.findTrace());
    found.channel = reference(header, choice.channel);
    found.skyFrame = choice.coordinates.skyFrame();
    found.ownUnit =
        choice.coordinates.isUnstatedPicasso() ? Units.PIXEL : choice.coordinates.unit(0);
    found.needsPixelSize =
        found.ownUnit.isEmpty()
            ? found.skyFrame == SkyFrame.NONE
            : found.ownUnit.equals(Units.PIXEL) && !header.facts.hasPixelSize();
    return new ColumnPreview(
        names(header),
        header.references(choice.axes),
        AxisScales.target(choice, unit),
        "Takes " + choice.describe(choice.axes.length) + ".",
        found);
  }

  /** The preview of a table whose coordinates the user has to choose. */
  static ColumnPreview undecided(TableHeader header, String reason) {
    return new ColumnPreview(
        names(header), Collections.emptyList(), "", reason, new FoundColumns());
  }

  private static List<String> names(TableHeader header) {
    return header.references(IntStream.range(0, header.size()).toArray());
  }

  private static String reference(TableHeader header, int column) {
    return column < 0 ? "" : header.reference(column);
  }
}
