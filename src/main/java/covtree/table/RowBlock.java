package covtree.table;

import covtree.task.Memory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run of rows, as read. A row that gives no point is kept, with a coordinate of NaN. */
final class RowBlock {
  private static final int LARGE_BYTES = 1 << 24;
  private static final int MOST_SHARED_TEXTS = 512;
  private static final int BYTES_PER_STRING = 48;

  final int axes;
  final RowReport report = new RowReport();

  /** Interleaved. */
  double[] coordinates = new double[0];

  /** By column and row. A column's texts are null until it has one. */
  final double[][] numbers;

  final @Nullable String[] @Nullable [] texts;
  int size;

  /** How many rows have x and y, how many have z as well, and the range of that z. */
  int withXy;

  int withZ;
  double lowestZ = Double.POSITIVE_INFINITY;
  double highestZ = Double.NEGATIVE_INFINITY;

  private final Map<String, String> sharedTexts = new HashMap<>();
  private int capacity;
  private long textBytes;

  RowBlock(int axes, int others, int expectedRows) {
    this.axes = axes;
    numbers = new double[others][0];
    texts = new String[others][];
    resize(expectedRows);
  }

  /** Adds a row and returns its index. Pass 0 for z if the table has none. */
  int add(double x, double y, double z, int line) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      report.missing.add(line, "");
    } else if (!Double.isFinite(z)) {
      report.missingZ.add(line, "");
    }
    return append(x, y, z);
  }

  /** Adds a row whose z is text. It is still a point if the table turns out to be 2D. */
  int addWithoutZ(double x, double y, int line, String reason) {
    (Double.isFinite(x) && Double.isFinite(y) ? report.missingZ : report.missing).add(line, reason);
    return append(x, y, Double.NaN);
  }

  void addMalformed(int line, String reason) {
    report.malformed.add(line, reason);
    append(Double.NaN, Double.NaN, Double.NaN);
  }

  private int append(double x, double y, double z) {
    if (size == capacity) {
      resize(2 * capacity + 1);
    }
    boolean hasXy = Double.isFinite(x) && Double.isFinite(y);
    coordinates[size * axes] = hasXy ? x : Double.NaN;
    coordinates[size * axes + 1] = y;
    withXy += hasXy ? 1 : 0;
    if (axes > 2) {
      coordinates[size * axes + 2] = z;
      if (hasXy && Double.isFinite(z)) {
        withZ++;
        lowestZ = Math.min(lowestZ, z);
        highestZ = Math.max(highestZ, z);
      }
    }
    return size++;
  }

  boolean isPoint(int row, int dimensions) {
    return !Double.isNaN(coordinates[row * axes])
        && (dimensions == 2 || Double.isFinite(coordinates[row * axes + 2]));
  }

  void setText(int column, int row, String text) {
    String shared = sharedTexts.get(text);
    if (shared == null) {
      shared = text;
      textBytes += BYTES_PER_STRING + 2L * text.length();
      if (sharedTexts.size() < MOST_SHARED_TEXTS) {
        sharedTexts.put(text, text);
      }
    }
    if (texts[column] == null) {
      texts[column] = new String[capacity];
    }
    texts[column][row] = shared;
  }

  /** Gives back what was only needed while rows were being added. */
  void finish() {
    sharedTexts.clear();
    if (capacity - size > size / 8) {
      resize(size);
    }
  }

  /** The memory that this block's arrays take. */
  long arrayBytes() {
    int columns = axes + numbers.length;
    for (String[] column : texts) {
      columns += column == null ? 0 : 1;
    }
    return (long) columns * capacity * Double.BYTES;
  }

  long textBytes() {
    return textBytes;
  }

  private void resize(int rows) {
    double bytes = 2.0 * Double.BYTES * rows * (axes + numbers.length);
    if (bytes > LARGE_BYTES) {
      Memory.require(bytes, "Reading " + (axes + numbers.length) + " columns", "Use others=false");
    }
    capacity = rows;
    coordinates = Arrays.copyOf(coordinates, rows * axes);
    for (int column = 0; column < numbers.length; column++) {
      numbers[column] = Arrays.copyOf(numbers[column], rows);
      if (texts[column] != null) {
        texts[column] = Arrays.copyOf(texts[column], rows);
      }
    }
  }
}
