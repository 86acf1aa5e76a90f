package covtree.table.read;

import covtree.geometry.PointSet;
import covtree.table.ColumnPreview;
import covtree.table.PointColumns;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.ShortestDecimal;
import covtree.table.SkyFrame;
import covtree.table.Table;
import covtree.table.Units;
import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.PrecisionChoice;
import covtree.table.filter.BoundCondition;
import covtree.table.rows.RowCollector;
import covtree.table.rows.TableSource;
import covtree.task.InputException;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One reading of an open table: from a request, through its rows, to points and notes. */
final class TableReading {
  private final TableSource source;
  private final PointRequest request;
  private final ColumnChoice choice;
  private final List<String> notes = new ArrayList<>();

  private TableReading(TableSource source, PointRequest request, ColumnChoice choice) {
    this.source = source;
    this.request = request;
    this.choice = choice;
  }

  /**
   * Reads the points.
   *
   * @param model points whose unit and dimensions these must have, or null
   */
  static PointTable read(
      TableSource source,
      String title,
      PointRequest request,
      @Nullable PointTable model,
      Workers workers) {
    ColumnChoice choice = ColumnChoice.of(source.header(), request);
    return new TableReading(source, request, choice).read(title, model, workers);
  }

  private PointTable read(String title, @Nullable PointTable model, Workers workers) {
    PrecisionChoice precision = PrecisionChoice.of(choice, request.precision());
    Arrays.stream(precision.columns()).forEach(choice::keep);
    int trace = choice.keep(traceColumn());
    int photons = choice.keep(request.wantsPhotons() ? choice.findPhotons() : -1);

    RowCollector rows = collect(workers);
    int dimensions = model == null ? dimensions(rows) : match(model);
    if (dimensions < choice.axes.length) {
      precision.dropZ();
    }
    noteSkipped(rows, dimensions);
    rows.describePooling(notes);
    String wanted = model == null ? request.unit().target() : model.unit();
    AxisScales scales = AxisScales.of(choice, dimensions, request.unit(), wanted, notes);

    OtherColumns others =
        OtherColumns.take(rows, choice, dimensions, request.wantsEveryColumn(), workers);
    double[] coordinates = rows.takeCoordinates(dimensions);
    scales.apply(coordinates);
    PointSet points = new PointSet(dimensions, coordinates);
    PointColumns columns = others.toPointColumns(axisHeadings(dimensions, scales.unit()), notes);
    columns.precision =
        PrecisionColumns.convert(choice.header, precision, others, scales, dimensions, notes);
    columns.traces = trace < 0 ? null : others.require(trace);
    columns.photons = photons < 0 ? null : others.require(photons);
    columns.keywords = choice.header.facts.keywords();
    columns.axisScales = IntStream.range(0, dimensions).mapToDouble(scales::factor).toArray();
    for (int axis = 0; axis < dimensions; axis++) {
      columns.axisKeywords.add(choice.header.keywords(choice.axes[axis]));
    }
    if (model == null && request.unit().isEmpty()) {
      noteMissingUnit(dimensions, scales.unit());
    }
    notes.add(0, summary(title, points, scales.unit()));
    ColumnPreview preview = Previews.of(choice, request.unit());
    return new PointTable(
        points, scales.unit(), rows.sourceRows(dimensions), columns, preview, notes);
  }

  private int traceColumn() {
    if (request.trace().isEmpty()) {
      return -1;
    }
    return request.trace().equalsIgnoreCase(PointRequest.AUTO)
        ? choice.findTrace()
        : choice.column(request.trace());
  }

  private RowCollector collect(Workers workers) {
    BoundCondition where =
        request.condition().isEmpty() ? null : BoundCondition.of(request.condition(), choice);
    RowCollector rows = new RowCollector(choice, where, request.wantsEveryColumn());
    notes.addAll(choice.header.facts.notes());
    if (!choice.coordinates.note().isEmpty()) {
      notes.add(choice.coordinates.note());
    }
    source.read(choice, rows, workers, notes);
    int tested = rows.rows() - (int) rows.report.malformed.count();
    if (where != null && tested > 0) {
      if (rows.filteredOut() == tested) {
        throw where.metByNone(tested);
      }
      where.describe(tested - rows.filteredOut(), tested, notes);
    }
    return rows;
  }

  private void noteSkipped(RowCollector rows, int dimensions) {
    List<String> skipped = new ArrayList<>();
    rows.report.describe(dimensions, source.placeWord(), skipped);
    int count = rows.points(dimensions);
    if (count == 0 || count + rows.filteredOut() < rows.report.malformed.count()) {
      throw new InputException(
          (count == 0 ? "No row gives a point, with " : "Most rows are malformed, with ")
              + choice.describe(dimensions)
              + ". "
              + String.join(" ", skipped)
              + (skipped.isEmpty() ? "" : " ")
              + "Check the table, or choose other columns.");
    }
    notes.addAll(skipped);
  }

  private void noteMissingUnit(int dimensions, String unit) {
    boolean picasso = choice.coordinates.isUnstatedPicasso() && unit.isEmpty();
    boolean placedOnSky =
        choice.coordinates.skyFrame() != SkyFrame.NONE
            || !choice.header.keywords(choice.axes[0]).isEmpty();
    if (picasso && dimensions > 2) {
      notes.add(
          "Picasso gives x and y in camera pixels and z in nm. Distances will be wrong unless you"
              + " give the size of a pixel, as in unit=130nm, or project with columns=x,y.");
    } else if (picasso || (unit.equals(Units.PIXEL) && !placedOnSky)) {
      notes.add(
          picasso ? Wording.IN_PIXELS.replace("in pixels", "in camera pixels") : Wording.IN_PIXELS);
    } else if (unit.isEmpty() && !placedOnSky) {
      notes.add(Wording.NO_UNIT);
    }
  }

  private static List<String> axisHeadings(int dimensions, String unit) {
    List<String> headings = new ArrayList<>();
    PointTable.AXES.subList(0, dimensions).forEach(axis -> headings.add(Table.heading(axis, unit)));
    return headings;
  }

  private String summary(String title, PointSet points, String unit) {
    String counted = Wording.counted(points.size(), "point") + " in " + points.dimensions() + "D";
    String inUnit = unit.isEmpty() ? "" : ", in " + unit + ",";
    return "Read "
        + counted
        + inUnit
        + " from "
        + title
        + ": "
        + choice.describe(points.dimensions())
        + ".";
  }

  private int dimensions(RowCollector rows) {
    if (choice.axes.length == 2 || rows.zVaries()) {
      return choice.axes.length;
    }
    notes.add(
        Wording.quote(choice.header.name(choice.axes[2]))
            + (rows.hasZ()
                ? " is always " + ShortestDecimal.toString(rows.lowestZ())
                : " has no numbers")
            + ", so the points are 2D.");
    return 2;
  }

  private int match(PointTable model) {
    int dimensions = model.points().dimensions();
    if (choice.axes.length < dimensions) {
      throw new InputException(
          "There is no z column, and the points are 3D. Add one, or use columns=x,y.");
    }
    if (choice.axes.length > dimensions) {
      notes.add("Left out z, as the other points are 2D.");
    }
    return dimensions;
  }
}
