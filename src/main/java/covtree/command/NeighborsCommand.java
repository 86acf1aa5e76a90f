package covtree.command;

import covtree.geometry.PointSet;
import covtree.imagej.output.OverlayOutput;
import covtree.imagej.output.TableOutput;
import covtree.imagej.points.NeighborhoodDrawing;
import covtree.imagej.points.PointCanvas;
import covtree.search.Neighborhood;
import covtree.search.QueryBatch;
import covtree.search.ShapeSearch;
import covtree.table.PointTable;
import covtree.task.InputException;
import covtree.task.Memory;
import covtree.task.Workers;
import covtree.tree.CovarianceTree;
import ij.ImagePlus;
import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Finds exact nearest neighbors and the shape they form. */
@Plugin(type = Command.class, headless = true)
public final class NeighborsCommand extends PointCommand {
  private static final OutputKind NEIGHBORS =
      new OutputKind("neighbors", "csv", "Each query's neighbors and distances, nearest first.");
  private static final OutputKind SHAPES =
      new OutputKind(
          "shapes", "csv", "Each query's ellipse, and the distance to its nearest point.");
  private static final OutputKind OVERLAY =
      new OutputKind("overlay", "tif", "Neighbors and their ellipses, on the image or the points.");

  // Rough bounds, for the memory check alone.
  private static final int SEARCH_BYTES_PER_NEIGHBOR = 150;
  private static final int OVERLAY_BYTES_PER_DOT = 200;

  @Parameter(
      label = "Neighbors (k)",
      description =
          "How many neighbors to find for each point. The point itself counts as the first.",
      min = "1",
      persist = false)
  private int k = 32;

  @Parameter(
      label = "Metric",
      description =
          "mahalanobis stretches each neighborhood along the points in it; euclidean keeps it"
              + " round.",
      choices = {"mahalanobis", "euclidean"},
      persist = false)
  private String metric = "mahalanobis";

  @Parameter(
      label = "Regularize shapes",
      description =
          "Keeps an ellipse round unless its points line up more than chance would explain. Off is"
              + " the published method, which gives thin ellipses even for random points.",
      persist = false,
      attrs = @Attr(name = Key.WHEN, value = "metric=mahalanobis"))
  private boolean regularize = true;

  @Parameter(
      label = "Query table",
      description = "A file of the places whose neighbors are wanted.",
      required = false,
      persist = false,
      attrs = {@Attr(name = Key.UNSET, value = "every point"), @Attr(name = Key.NOT_IN_PROBE)})
  private @Nullable File queries;

  @Parameter(
      label = "Most ellipses drawn",
      description =
          "With more queries than this, the overlay shows only some, chosen so that they do not"
              + " overlap.",
      min = "1",
      max = "10000",
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.WHEN, value = "outputs=overlay"),
        @Attr(name = Key.NOT_IN_PROBE)
      })
  private int drawn = 100;

  @Parameter(
      label = "Draw on",
      description =
          "Where the overlay goes: the active image, a new picture of the points, or with auto the"
              + " image if the points cover it.",
      choices = {"auto", "image", "picture"},
      persist = false,
      attrs = {@Attr(name = Key.ADVANCED), @Attr(name = Key.WHEN, value = "outputs=overlay")})
  private String canvas = "auto";

  @Override
  public List<OutputKind> outputKinds() {
    return Arrays.asList(NEIGHBORS, SHAPES, OVERLAY);
  }

  @Override
  void compute(Workers workers, Results made) {
    PointTable points = readPoints(workers, made);
    PointTable places = queries == null ? points : readMatching(queries, points, workers, made);
    PointSet set = points.points();
    int found = Math.min(k, set.size());
    if (found < k) {
      made.note(text("k is %d, but there are only %d points. Each query gets them all.", k, found));
    }
    CovarianceTree tree = CovarianceTree.of(set.dimensions(), set.coordinates(), workers);
    NeighborTables tables =
        new NeighborTables(points, places, found, wants(NEIGHBORS), wants(SHAPES), workers);
    Memory.require(
        (double) SEARCH_BYTES_PER_NEIGHBOR
            * found
            * Math.min(workers.threads(), places.points().size()),
        text("Searching for %,d neighbors", found),
        "Use a smaller k");
    QueryBatch batch =
        new QueryBatch(tree, places.points(), queries == null, found, () -> search(tree));
    if (wants(NEIGHBORS) || wants(SHAPES)) {
      batch.searchAll(workers, tables::keep);
      note(tables, points, places, found, made);
    }
    if (wants(NEIGHBORS)) {
      made.add(NEIGHBORS, new TableOutput(tables.neighbors()));
    }
    if (wants(SHAPES)) {
      tables.findNearest(tree, queries == null, workers);
      noteRound(tables.round(), places.points().size(), made);
      made.add(SHAPES, new TableOutput(tables.shapes()));
    }
    if (wants(OVERLAY)) {
      double listed = (double) found * Math.min(drawn, places.points().size());
      Memory.require(
          Integer.BYTES * listed + OVERLAY_BYTES_PER_DOT * Math.min(listed, set.size()),
          "The overlay",
          "Use a smaller k or drawn");
      made.add(OVERLAY, overlay(points, places.points(), batch.choose(drawn, workers), made));
    }
  }

  ShapeSearch search(CovarianceTree tree) {
    return metric.equals("euclidean")
        ? ShapeSearch.euclidean(tree, k)
        : new ShapeSearch(tree, k, regularize);
  }

  private void note(
      NeighborTables tables, PointTable points, PointTable places, int found, Results made) {
    int count = places.points().size();
    made.note(
        text(
            "Answered %,d %s with k = %d (%s).",
            count, count == 1 ? "query" : "queries", found, metric));
    if (tables.unconverged() > 0) {
      made.note(
          text(
              "%,d of the shapes had not settled by the last round. The neighbors are exact for"
                  + " the shape reported.",
              tables.unconverged()));
    }
    if (skipsRows(points) || skipsRows(places)) {
      made.note(
          "Points and queries are numbered by their rows in the input, skipped rows included.");
    }
  }

  private void noteRound(long round, int count, Results made) {
    if (metric.equals("euclidean")) {
      made.note("With metric=euclidean every shape is round, so the angle column means nothing.");
    } else if (round > 0) {
      made.note(
          text(
              "%,d of the %,d shapes %s round, and have no direction though their angle is 0. Leave"
                  + " out the rows with anisotropy 0 before you count angles.",
              round, count, round == 1 ? "is" : "are"));
    }
  }

  private static boolean skipsRows(PointTable table) {
    int last = table.points().size() - 1;
    return table.sourceRow(last) != last;
  }

  private OverlayOutput overlay(
      PointTable points, PointSet places, List<Neighborhood> chosen, Results made) {
    ImagePlus carrier = imageToDrawOn(points);
    ImagePlus placement;
    if (carrier == null) {
      carrier = PointCanvas.render(inputTitle(), points.points(), places, points.unit());
      placement = carrier;
    } else {
      placement = PointCanvas.inUnit(carrier, points.unit());
      assumptions(carrier, points).forEach(made::note);
      made.note(
          "The overlay is on "
              + carrier.getTitle()
              + ". For a picture of the points, use canvas=picture.");
    }
    if (chosen.size() < places.size()) {
      made.note(
          text(
              "The overlay shows %d of the %,d neighborhoods, chosen not to overlap. To choose"
                  + " others, give queries.",
              chosen.size(), places.size()));
    }
    long outside = PointCanvas.countOutside(placement, points.points());
    if (outside > 0) {
      made.note(text("%,d points lie outside the overlay's image.", outside));
    }
    return new OverlayOutput(
        carrier, new NeighborhoodDrawing(placement, points.points()).draw(chosen));
  }

  /** What was assumed to put the points on an image. Its own marks need no assumption. */
  List<String> assumptions(ImagePlus image, PointTable points) {
    return readsImage() ? Collections.emptyList() : PointCanvas.assumptions(image, points.unit());
  }

  /** The active image if the overlay belongs on it, or null for a picture of the points. */
  @Nullable ImagePlus imageToDrawOn(PointTable points) {
    ImagePlus image = image();
    boolean usable = image != null && PointCanvas.sharesUnit(image, points.unit());
    if (canvas.equals("image") && !usable) {
      throw new InputException(
          image == null
              ? "canvas=image needs an open image. Use canvas=picture."
              : image.getTitle()
                  + " is not calibrated in a unit that "
                  + points.unit()
                  + " converts to. Calibrate it, or use canvas=picture.");
    }
    if (image == null || !usable || canvas.equals("picture")) {
      return null;
    }
    boolean belongs =
        canvas.equals("image")
            || readsImage()
            || PointCanvas.belongsTo(PointCanvas.inUnit(image, points.unit()), points.points());
    return belongs ? image : null;
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency
  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
