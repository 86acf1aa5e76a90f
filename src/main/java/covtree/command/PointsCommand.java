package covtree.command;

import covtree.command.reconstruct.LinkRequest;
import covtree.command.reconstruct.LinkedPoints;
import covtree.imagej.output.TableOutput;
import covtree.table.PointRequest;
import covtree.table.PointTable;
import covtree.task.Workers;
import java.util.Collections;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Reads any program's points, says what it found, and gives them back as one plain table. */
@Plugin(type = Command.class, headless = true)
public final class PointsCommand extends PointCommand {
  private static final OutputKind POINTS =
      new OutputKind(
          "points", "csv", "The coordinates, frame and channel, then the other columns.");

  @Parameter(
      label = "Keep the other columns",
      description = "Whether to keep the columns other than coordinates, frame and channel.",
      persist = false)
  private boolean others = true;

  @Parameter(
      label = "Link blinks",
      description = LinkRequest.LINK_DESCRIPTION,
      style = "column",
      persist = false,
      attrs = @Attr(name = Key.WORDS, value = "none,frames"))
  private String link = PointRequest.NONE;

  @Parameter(
      label = "Precision",
      description =
          "Each row's localization error, so that precise rows count more in linking. auto finds it"
              + " in the table, or estimates it from molecules seen in consecutive frames. Or give"
              + " a column, one for each axis, or a number.",
      style = "column",
      persist = false,
      attrs = {
        @Attr(name = Key.ADVANCED),
        @Attr(name = Key.WHEN, value = "link!=none"),
        @Attr(name = Key.WORDS, value = "auto")
      })
  private String precision = PointRequest.AUTO;

  @Override
  void checkSettings() {
    new LinkRequest(precision, link, true).check();
  }

  @Override
  public List<OutputKind> outputKinds() {
    return Collections.singletonList(POINTS);
  }

  @Override
  void compute(Workers workers, Results made) {
    boolean joins = !link.isEmpty() && !link.equalsIgnoreCase(PointRequest.NONE);
    LinkRequest linking = new LinkRequest(joins ? precision : "", link, true);
    PointTable points = read(linking.extend(request().forExport(others)), workers, made);
    made.note(points.describeRanges());
    if (joins) {
      LinkedPoints linked = linking.apply(points, workers);
      linked.wording.notes("").forEach(made::note);
      made.add(POINTS, new TableOutput(linked.toTable()));
    } else {
      made.add(POINTS, new TableOutput(points.toTable()));
    }
  }
}
