package covtree.command;

import covtree.command.reconstruct.RunCache;
import covtree.imagej.io.ImageFiles;
import covtree.imagej.io.ImageFormat;
import covtree.imagej.points.MarkedPoints;
import covtree.imagej.points.ResultsTableView;
import covtree.sky.SkyProjection;
import covtree.table.ColumnPreview;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.table.filter.BoundCondition;
import covtree.table.read.PointReader;
import covtree.task.InputException;
import covtree.task.Workers;
import ij.ImagePlus;
import java.io.File;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** A command whose input is a set of points: a file, an open table, or marks on the image. */
public abstract class PointCommand extends CovTreeCommand {
  @Parameter(
      label = "Point table",
      description =
          "A file of points: a text table such as CSV, or a program's own file, such as HDF5 or"
              + " FITS.",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.SOURCE),
        @Attr(name = Key.UNSET, value = "an open table, or the points on the image")
      })
  private @Nullable File file;

  @Parameter(
      label = "Points from",
      description = "The title of an open ImageJ table to read in place of a file.",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.SOURCE),
        @Attr(name = Key.IMAGEJ_ONLY),
        @Attr(name = Key.UNSET, value = "none")
      })
  private Object table = ""; // a title, or a script's ResultsTable

  @Parameter(
      label = "Coordinate columns",
      description =
          "The columns of x, y and perhaps z, by name or by number from 1, such as x,y or 2,3,4."
              + " Name only two to flatten a 3D table.",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "found from the header"))
  private String columns = "";

  @Parameter(
      label = "Unit",
      description =
          "The unit of the coordinates, such as nm. It names the unit where the table has none,"
              + " and converts where it has. For a table in pixels give their size, as in 130nm.",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "the table's own"))
  private String unit = "";

  @Parameter(
      label = "Only rows where",
      description =
          "A condition that rows must meet, such as uncertainty < 20 & Gene in (Plp1, Sst). Join"
              + " comparisons with &, |, and, or, not and brackets. Numbers are in the table's own"
              + " units.",
      style = "wide",
      required = false,
      persist = false,
      attrs = @Attr(name = Key.UNSET, value = "every row"))
  private String where = "";

  @Parameter(
      label = "Frame column",
      description = "The column of frame numbers, by name or by number from 1, or none.",
      style = "column",
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.NOT_IN_PROBE),
        @Attr(name = Key.WORDS, value = "none"),
        @Attr(name = Key.UNSET, value = "found from the header")
      })
  private String frame = "";

  @Parameter(
      label = "Projection",
      description =
          "sky takes x and y for a longitude and a latitude, and maps them to the plane that"
              + " touches the sky at the field's center, with north up and east left.",
      choices = {"flat", "sky"},
      required = false,
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.NOT_IN_PROBE),
        @Attr(name = Key.UNSET, value = "flat")
      })
  private String projection = "";

  private RunCache cache = RunCache.none();

  PointCommand() {}

  /** Whether the points are the image's selection or overlay, as no file or table is named. */
  public final boolean readsImage() {
    return file == null && tableTitle().isEmpty();
  }

  private String tableTitle() {
    return key("table").get();
  }

  @Override
  final boolean readsFile() {
    return file != null || super.readsFile();
  }

  /** The name of the file, or the title of the table or image, that the points come from. */
  @Override
  public final String inputTitle() {
    if (file != null) {
      return file.getName();
    }
    ImagePlus image = image();
    return tableTitle().isEmpty() && image != null ? image.getTitle() : tableTitle();
  }

  /**
   * The input's columns and those that the present settings would take. Reads only the start of a
   * file.
   *
   * @throws InputException if the input cannot be read as a table
   */
  public final ColumnPreview previewColumns() {
    return reader().preview(request());
  }

  /**
   * The points that the present settings would take, for a dialog to show their number and ranges.
   * Reads the whole input, but keeps only the coordinates and frames.
   *
   * @throws InputException if the input or the condition on its rows cannot be used
   */
  public final PointTable previewPoints(Workers workers) {
    return project(reader().read(request(), workers), note -> {});
  }

  /** What a run would read and make. It reads the whole input. */
  public Forecast forecast(Workers workers) {
    PointTable rows =
        cache.read(
            describe(Key::readsInput),
            PointTable.class,
            () -> previewPoints(workers),
            table -> table.points().size(),
            workers);
    return new Forecast(rows, rows.points().size(), rows.rowsRead());
  }

  /** Lets this run share its points and models with others. */
  public final void setCache(RunCache cache) {
    this.cache = cache;
  }

  final RunCache cache() {
    return cache;
  }

  /**
   * Reads the input and notes what was taken.
   *
   * @param extras more columns, by name or number, for {@link PointTable#column}. "frame" and
   *     "channel" also stand for the columns found to be those. Empty names are passed over.
   */
  final PointTable readPoints(Workers workers, Results made, String... extras) {
    return read(request().with(extras), workers, made);
  }

  final PointTable read(PointRequest request, Workers workers, Results made) {
    PointTable points = reader().read(request, workers);
    points.notes().forEach(made::note);
    return project(points, made::note);
  }

  /** The points in the plane that the command works in. */
  PointTable project(PointTable points, Consumer<String> notes) {
    if (projection.equals("sky")) {
      return SkyProjection.project(points, notes);
    }
    SkyProjection.noteDistortion(points, notes);
    return points;
  }

  /** Reads a second file, such as queries, in the unit and dimensions of points already read. */
  final PointTable readMatching(File other, PointTable first, Workers workers, Results made) {
    PointTable points = reader(other).readMatching(first, request(), workers);
    points.notes().forEach(made::note);
    return first.isProjected() ? SkyProjection.onto(first, points, other.getName()) : points;
  }

  /** Reads a file, or else the open table of that title, as the first points were read. */
  final PointTable readAnother(
      String name, PointTable first, PointRequest request, Workers workers, Results made) {
    File other = new File(name);
    if (!other.exists() && !ResultsTableView.isOpen(name)) {
      throw new InputException(name + " is neither a file nor the title of an open table.");
    }
    PointReader reader =
        other.exists() ? reader(other) : PointReader.of(ResultsTableView.titled(name), name);
    PointTable points = reader.readLike(first, request, workers);
    points.notes().forEach(made::note);
    return first.isProjected() ? SkyProjection.onto(first, points, other.getName()) : points;
  }

  @Override
  final void checkInputSettings() {
    if (file != null && !tableTitle().isEmpty()) {
      throw new UsageException("Give either file or table, not both.");
    }
    request();
  }

  final PointRequest request() {
    try {
      BoundCondition.checkSyntax(where);
      return new PointRequest(columns, unit, frame).where(where);
    } catch (InputException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private PointReader reader() {
    if (file != null) {
      return reader(file);
    }
    if (!tableTitle().isEmpty()) {
      return PointReader.of(ResultsTableView.of(table), tableTitle());
    }
    ImagePlus image = image();
    if (image == null) {
      throw new InputException(
          "There are no points to read. Name a file or an open table, or open an image with a"
              + " point selection or overlay.");
    }
    return reader(image);
  }

  /** A TIFF can carry points too, as the overlay that the sample command saves does. */
  private static PointReader reader(File file) {
    boolean tiff = ImageFormat.TIFF.isNameOf(file.getName());
    return tiff ? reader(ImageFiles.open(file)) : PointReader.of(file);
  }

  private static PointReader reader(ImagePlus image) {
    MarkedPoints marks = new MarkedPoints(image);
    return PointReader.of(marks.table(), marks.source());
  }
}
