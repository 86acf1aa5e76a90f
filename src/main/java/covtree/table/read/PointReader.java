package covtree.table.read;

import covtree.geometry.PointSet;
import covtree.table.ColumnPreview;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.ShortestDecimal;
import covtree.table.Table;
import covtree.table.UnitSetting;
import covtree.table.Units;
import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.TableFacts;
import covtree.table.columns.TableHeader;
import covtree.table.formats.TableFormats;
import covtree.table.rows.ColumnarSource;
import covtree.table.rows.MemoryTable;
import covtree.table.rows.RowCollector;
import covtree.table.rows.TableSource;
import covtree.task.InputException;
import covtree.task.Workers;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads points from a file or a table in memory. Whatever is wrong with the input ends in an {@link
 * InputException} that names it.
 */
public final class PointReader {

  private final String title;
  private final String place;
  private final Supplier<TableSource> opener;

  private PointReader(String title, String place, Supplier<TableSource> opener) {
    this.place = place;
    this.title = title;
    this.opener = opener;
  }

  public static PointReader of(File file) {
    return new PointReader(file.getName(), file.getPath(), () -> TableFormats.open(file));
  }

  /** A reader of a table in memory, which messages call by its title. */
  public static PointReader of(Table table, String title) {
    return new PointReader(title, title, () -> open(table));
  }

  private static TableSource open(Table table) {
    try {
      return ColumnarSource.open(new MemoryTable(table, new TableFacts()));
    } catch (IOException e) {
      throw ColumnarSource.unreadable(e);
    }
  }

  /** The columns, and those that a request would take. Reads only the start of a file. */
  public ColumnPreview preview(PointRequest request) {
    TableHeader header;
    try (TableSource source = opener.get()) {
      header = source.header();
    } catch (InputException e) {
      throw named(e);
    }
    List<String> names = new ArrayList<>();
    for (int column = 0; column < header.size(); column++) {
      names.add(header.reference(column));
    }
    try {
      ColumnChoice choice = new ColumnChoice(header, request);
      String summary = "Takes " + choice.describe(choice.axes.length) + ".";
      String wanted = request.unit.target();
      String unit = wanted.isEmpty() ? header.headings.get(choice.axes[0]).unit() : wanted;
      return new ColumnPreview(names, choice.references(choice.axes), unit, summary);
    } catch (InputException e) {
      return new ColumnPreview(names, Collections.emptyList(), "", String.valueOf(e.getMessage()));
    }
  }

  public PointTable read(PointRequest request, Workers workers) {
    try (TableSource source = opener.get()) {
      return read(source, new ColumnChoice(source.header(), request), request, null, workers);
    } catch (InputException e) {
      throw named(e);
    }
  }

  /**
   * Reads points to go with others, such as queries: in their unit and their dimensions.
   *
   * @param request the request that the others were read with
   */
  public PointTable readMatching(PointTable others, PointRequest request, Workers workers) {
    try (TableSource source = opener.get()) {
      TableHeader header = source.header();
      // Columns chosen in one table mean something in another only if it has the same ones.
      boolean sameColumns = header.names().equals(others.headings());
      PointRequest own = request.only(sameColumns ? request.coordinates : Collections.emptyList());
      return read(source, new ColumnChoice(header, own), own, others, workers);
    } catch (InputException e) {
      throw named(e);
    }
  }

  private InputException named(InputException cause) {
    return new InputException(place + ": " + cause.getMessage(), cause);
  }

  private PointTable read(
      TableSource source,
      ColumnChoice choice,
      PointRequest request,
      @Nullable PointTable model,
      Workers workers) {
    List<String> notes = new ArrayList<>(choice.header.facts.notes());
    RowCollector rows = new RowCollector(choice, request.everyColumn);
    source.read(choice, rows, workers, notes);
    int dimensions = model == null ? dimensions(choice, rows, notes) : match(model, choice, notes);
    List<String> skipped = new ArrayList<>();
    rows.report.describe(dimensions, source.placeWord(), skipped);
    int count = rows.points(dimensions);
    if (count == 0 || count < rows.report.malformed.count()) {
      throw new InputException(
          (count == 0 ? "No row gives a point, with " : "Most rows are malformed, with ")
              + choice.describe(dimensions)
              + ". "
              + String.join(" ", skipped)
              + (skipped.isEmpty() ? "" : " ")
              + "Check the table, or choose other columns.");
    }
    notes.addAll(skipped);
    String wanted = model == null ? request.unit.target() : model.unit();
    AxisScales scales =
        new AxisScales(units(choice, dimensions, request.unit, notes), request.unit, wanted, notes);

    OtherColumns others = OtherColumns.take(rows, choice, dimensions, request.everyColumn, workers);
    double[] coordinates = rows.takeCoordinates(dimensions);
    scales.apply(coordinates);
    notes.add(0, summary(count, dimensions, scales.unit(), choice));
    List<String> axisHeadings = new ArrayList<>();
    for (String axis : PointTable.AXES.subList(0, dimensions)) {
      axisHeadings.add(Table.heading(axis, scales.unit()));
    }
    return new PointTable(
        new PointSet(dimensions, coordinates),
        scales.unit(),
        rows.sourceRows(dimensions),
        others.toPointColumns(axisHeadings, notes),
        notes);
  }

  private String summary(int count, int dimensions, String unit, ColumnChoice choice) {
    String points = Wording.counted(count, "point") + " in " + dimensions + "D";
    String inUnit = unit.isEmpty() ? "" : ", in " + unit + ",";
    return "Read " + points + inUnit + " from " + title + ": " + choice.describe(dimensions) + ".";
  }

  private static int dimensions(ColumnChoice choice, RowCollector rows, List<String> notes) {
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

  private static int match(PointTable model, ColumnChoice choice, List<String> notes) {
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

  /** Each axis's unit in the table. */
  private static String[] units(
      ColumnChoice choice, int dimensions, UnitSetting setting, List<String> notes) {
    String[] units = new String[dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      units[axis] = choice.header.headings.get(choice.axes[axis]).unit();
    }
    // Picasso, known by its lpx, does not say that x and y are camera pixels while z is in nm.
    boolean unstated = dimensions > 2 && String.join("", units).isEmpty();
    if (unstated && !choice.header.find("lpx").isEmpty()) {
      if (!setting.isEmpty()) {
        return new String[] {Units.PIXEL, Units.PIXEL, "nm"};
      }
      notes.add(
          "Picasso gives x and y in camera pixels and z in nm. Distances will be wrong unless you"
              + " give the size of a pixel, as in unit=130nm, or project with columns=x,y.");
    }
    return units;
  }
}
