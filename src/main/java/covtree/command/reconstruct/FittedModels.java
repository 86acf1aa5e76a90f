package covtree.command.reconstruct;

import covtree.command.reconstruct.RunCache.Step;
import covtree.density.DensityFitter;
import covtree.density.DensityModel;
import covtree.density.DensitySettings;
import covtree.task.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A run's models, one for each channel and time point. */
public final class FittedModels {
  /** In pixels. Chosen by eye: default pixels are about a quarter of the points' spacing. */
  private static final double ROUGH_SIGMA = 1.5;

  /** A checksum of all that the models depend on; empty if they are not to be kept. */
  final String name;

  private final List<DensityModel> models = new ArrayList<>();

  private FittedModels(
      String name,
      DensityFitter fitter,
      ChannelTimeSplit split,
      DensitySettings settings,
      Workers workers) {
    this.name = name;
    for (int group = 0; group < split.size(); group++) {
      models.add(fitter.fit(split.members(group), settings, workers));
    }
  }

  /**
   * Fits the models, or takes those that an earlier run fitted to the same points in the same way.
   *
   * @param rough whether a quick blur is to stand in, if there are none to take
   */
  public static FittedModels of(
      DensityFitter fitter,
      ChannelTimeSplit split,
      DensitySettings settings,
      boolean rough,
      RunCache cache,
      Workers workers) {
    int[][] groups =
        IntStream.range(0, split.size()).mapToObj(split::members).toArray(int[][]::new);
    String name = cache.isActive() ? Long.toHexString(fitter.checksum(groups, settings)) : "";
    if (rough && cache.find(Step.FIT, name, FittedModels.class) == null) {
      DensitySettings blur =
          DensitySettings.defaults()
              .withMethod(DensitySettings.Method.GAUSSIAN)
              .withSigma(ROUGH_SIGMA * fitter.grid().pixel(0));
      return new FittedModels("", fitter, split, blur, workers);
    }
    return cache.get(
        Step.FIT,
        name,
        FittedModels.class,
        () -> new FittedModels(name, fitter, split, settings, workers),
        fitted -> fitter.pointCount(),
        workers);
  }

  public DensityModel get(int group) {
    return models.get(group);
  }

  int size() {
    return models.size();
  }

  /** Whether the pixels of the fit left every model free, so that finer ones would add nothing. */
  public boolean areResolved() {
    return models.stream().allMatch(DensityFitter::isResolved);
  }
}
