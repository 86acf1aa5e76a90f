package covtree.demo;

import covtree.command.Job;
import covtree.command.save.OutputStems;
import covtree.imagej.io.PngWriter;
import covtree.imagej.output.ImageOutput;
import covtree.imagej.output.Output;
import covtree.imagej.output.TableOutput;
import covtree.table.Table;
import covtree.task.Workers;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The experiment of Marinho and Andreazza, run through the commands: segment an image, sample it,
 * find some neighborhoods, and rebuild the image from the points, and from a tenth of them.
 */
public final class Demo {
  // The paper's figures.
  private static final int POINTS = 44_081;
  private static final int FEW_POINTS = 4_401;
  private static final int NEIGHBORS = 410;
  private static final int KERNEL_NEIGHBORS = 200;

  private static final int REGIONS = 600;

  private final String stem;
  private final CommandRunner bench;
  private final DemoImage subject;
  private final SheetPanels panels;
  private final ContactSheet sheet = new ContactSheet();
  private @Nullable BufferedImage picture;

  private Demo(String stem, DemoImage subject, CommandRunner bench) {
    this.stem = stem;
    this.bench = bench;
    this.subject = subject;
    panels = new SheetPanels(subject);
  }

  private void perform(String title, boolean withBlinks, Consumer<String> log) {
    sheet.add(panels.picture(subject.image()), "The image", title);
    bench.keep("input.tif", new ImageOutput(subject.image())::write);
    segment("axis", "Classic quadtree");
    segment("covariance", "Covariance cuts");
    segment("fitted", "Cuts fitted to edges");
    Table points = sample();
    showNeighbors(points);
    reconstructFromAll();
    reconstructFromFew(points);
    if (withBlinks) {
      BlinksDemo.addTo(sheet, bench, SheetPanels.SIDE);
    }
    BufferedImage drawn = sheet.draw(log);
    picture = drawn;
    bench.keep("sheet.png", stream -> PngWriter.write(drawn, stream));
  }

  /**
   * Runs the experiment in memory, leaving the image as it was.
   *
   * @param log told of each step, and of what the commands note
   */
  public static Demo run(ImagePlus image, Workers workers, Consumer<String> log) {
    return run(image, false, workers, log);
  }

  /** Runs the experiment on the sample galaxy, and draws the blinking molecules beside it. */
  public static Demo runOnSamples(Workers workers, Consumer<String> log) {
    return run(Sample.GALAXY.image(), true, workers, log);
  }

  private static Demo run(
      ImagePlus image, boolean withBlinks, Workers workers, Consumer<String> log) {
    String stem = OutputStems.portable(OutputStems.ofTitle(image.getTitle()));
    try (CommandRunner bench = new CommandRunner(stem, workers, log)) {
      Demo demo = new Demo(stem, new DemoImage(image, log), bench);
      demo.perform(image.getTitle(), withBlinks, log);
      return demo;
    }
  }

  /** The labeled contact sheet, titled {@code STEM-sheet}. */
  public ImagePlus sheet() {
    return new ImagePlus(stem + "-sheet", Objects.requireNonNull(picture));
  }

  /** Writes every output and then the sheet, and returns the files in that order. */
  public List<File> save(File folder, boolean overwrite) {
    return bench.save(folder, overwrite);
  }

  private void segment(String cuts, String title) {
    Map<String, Output> made =
        bench.run(
            Job.SEGMENT,
            subject.image(),
            cuts + "-",
            "cuts=" + cuts,
            "regions=" + REGIONS,
            "outputs=labels,mean");
    ImagePlus labels = image(made, "labels");
    String detail =
        String.format(Locale.ROOT, "%,.0f regions", labels.getProcessor().getStats().max);
    sheet.add(panels.regions(image(made, "mean"), labels), title, detail);
  }

  private Table sample() {
    Map<String, Output> made =
        bench.run(
            Job.SAMPLE,
            subject.image(),
            "",
            "count=" + POINTS,
            "background=" + subject.background());
    Table points = table(made, "points");
    sheet.add(panels.points(points), count(POINTS) + " points", "sampled by brightness");
    return points;
  }

  private void showNeighbors(Table points) {
    File queries = bench.keep("queries.csv", new TableOutput(subject.landmarks(points))::write);
    Map<String, Output> made =
        bench.run(
            Job.NEIGHBORS,
            null,
            "",
            "file=" + bench.file("points.csv"),
            "queries=" + queries,
            "k=" + NEIGHBORS,
            "outputs=neighbors,shapes");
    sheet.add(
        panels.neighborhoods(points, table(made, "neighbors"), table(made, "shapes")),
        "Neighborhoods",
        NEIGHBORS + " points in each");
  }

  private void reconstructFromAll() {
    String given = "all points";
    reconstruct("points.csv", "all-", "gaussian", "Best Gaussian blur", given);
    reconstruct("points.csv", "all-", "auto", "Auto", given);
  }

  private void reconstructFromFew(Table points) {
    Table few = new Table(FEW_POINTS);
    points.columns().forEach(column -> few.addNumbers(column.name(), column::number));
    bench.keep("tenth.csv", new TableOutput(few)::write);
    sheet.add(panels.points(few), "A tenth of them", count(FEW_POINTS) + " points");
    String k = "k=" + KERNEL_NEIGHBORS;
    String given = "a tenth";
    String givenK = "k = " + KERNEL_NEIGHBORS;
    reconstruct("tenth.csv", "", "gather", "Gather, as published", givenK, k, "regularize=false");
    reconstruct("tenth.csv", "", "scatter", "Scatter", givenK, k);
    reconstruct("tenth.csv", "", "auto", "Auto", given);
  }

  private void reconstruct(
      String table, String tag, String method, String title, String given, String... more) {
    List<String> settings = new ArrayList<>();
    settings.add("file=" + bench.file(table));
    settings.add("like=" + bench.file("input.tif"));
    settings.add("method=" + method);
    Collections.addAll(settings, more);
    ImagePlus density =
        image(
            bench.run(Job.RECONSTRUCT, null, tag + method + "-", settings.toArray(new String[0])),
            "density");
    double error = subject.error(density.getProcessor());
    sheet.add(
        panels.density(density), title, String.format(Locale.ROOT, "%s, error %.3f", given, error));
  }

  private static String count(int number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  private static ImagePlus image(Map<String, Output> made, String name) {
    return (ImagePlus) Objects.requireNonNull(made.get(name)).toImageJ();
  }

  private static Table table(Map<String, Output> made, String name) {
    return ((TableOutput) Objects.requireNonNull(made.get(name))).table();
  }
}
