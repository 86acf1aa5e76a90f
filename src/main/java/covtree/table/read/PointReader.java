package covtree.table.read;

import covtree.table.ColumnPreview;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.Table;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.TableFacts;
import covtree.table.columns.TableHeader;
import covtree.table.formats.TableFormats;
import covtree.table.rows.ColumnarSource;
import covtree.table.rows.MemoryTable;
import covtree.table.rows.TableSource;
import covtree.task.InputException;
import covtree.task.Workers;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.function.Supplier;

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
    try {
      return Previews.of(ColumnChoice.of(header, request), request.unit());
    } catch (InputException e) {
      return Previews.undecided(header, String.valueOf(e.getMessage()));
    }
  }

  public PointTable read(PointRequest request, Workers workers) {
    try (TableSource source = opener.get()) {
      return TableReading.read(source, title, request, null, workers);
    } catch (InputException e) {
      throw named(e);
    }
  }

  /**
   * Reads points to go with others, such as queries: in their unit and their dimensions. The
   * condition on their rows does not apply.
   *
   * @param request the request that the others were read with
   */
  public PointTable readMatching(PointTable others, PointRequest request, Workers workers) {
    try (TableSource source = opener.get()) {
      TableHeader header = source.header();
      // Columns chosen in one table mean something in another only if it has the same ones.
      boolean sameColumns = header.names().equals(others.headings());
      PointRequest own =
          request.only(sameColumns ? request.coordinates() : Collections.emptyList());
      return TableReading.read(source, title, own, others, workers);
    } catch (InputException e) {
      throw named(e);
    }
  }

  /** Reads points as others were read, with the same condition and columns, and in their unit. */
  public PointTable readLike(PointTable others, PointRequest request, Workers workers) {
    try (TableSource source = opener.get()) {
      return TableReading.read(source, title, request, others, workers);
    } catch (InputException e) {
      throw named(e);
    }
  }

  private InputException named(InputException cause) {
    return new InputException(place + ": " + cause.getMessage(), cause);
  }
}
