package covtree.table;

import covtree.geometry.PointSet;
import covtree.task.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads plain comma-separated points whose header names x, y and perhaps z. */
public final class PointReader {
  private PointReader() {}

  public static ColumnPreview preview(File file) {
    List<String> names = Arrays.asList(lines(file).get(0).split(",", -1));
    List<String> axes = new ArrayList<>();
    for (String axis : PointTable.AXES) {
      names.stream().filter(name -> name.split(" ", 2)[0].equals(axis)).forEach(axes::add);
    }
    return new ColumnPreview(names, axes, "Took " + String.join(", ", axes) + ".");
  }

  public static PointTable read(File file, List<String> extras) {
    ColumnPreview header = preview(file);
    int dimensions = header.coordinates().size();
    if (dimensions < 2) {
      throw new InputException(file + " has no columns x and y.");
    }
    List<String> names = new ArrayList<>(header.coordinates());
    names.addAll(extras);
    if (header.names().contains("frame")) {
      names.add("frame");
    }
    List<String> lines = lines(file);
    int count = lines.size() - 1;
    double[] coordinates = new double[count * dimensions];
    Map<String, Values> columns = new HashMap<>();
    for (int c = 0; c < names.size(); c++) {
      int index = header.names().indexOf(names.get(c));
      double[] numbers = new double[count];
      for (int row = 0; row < count; row++) {
        numbers[row] = Double.parseDouble(lines.get(row + 1).split(",", -1)[index]);
        if (c < dimensions) {
          coordinates[row * dimensions + c] = numbers[row];
        }
      }
      columns.put(names.get(c), new Values(names.get(c), numbers, null));
    }
    String unit = names.get(0).replaceAll("^x( \\[)?|]$", "");
    return new PointTable(
        new PointSet(dimensions, coordinates),
        unit,
        null,
        columns,
        Arrays.asList(header.summary()));
  }

  private static List<String> lines(File file) {
    try {
      return Files.readAllLines(file.toPath());
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ".", e);
    }
  }
}
