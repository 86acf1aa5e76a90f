package covtree.command.reconstruct;

import covtree.density.DensityModel;
import covtree.geometry.Grid;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** A run's models, one for each channel and time point. */
public final class FittedModels {
  public final List<DensityModel> models;

  public FittedModels(List<DensityModel> models) {
    this.models = Collections.unmodifiableList(models);
  }

  /** Text that is equal for equal grids, to the last bit. */
  public static String describe(Grid grid) {
    StringJoiner text = new StringJoiner(" ");
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      text.add(grid.origin(axis) + " " + grid.pixel(axis) + " " + grid.size(axis));
      text.add(grid.fieldStart(axis) + " " + grid.fieldEnd(axis));
    }
    return text.toString();
  }
}
