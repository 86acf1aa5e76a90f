package covtree.table.rows;

/** A column as a binary format declares it. */
public final class TypedColumn {
  final String name;
  final String unit;
  final boolean text;

  private TypedColumn(String name, String unit, boolean text) {
    this.name = name;
    this.unit = unit;
    this.text = text;
  }

  /**
   * A column of numbers.
   *
   * @param name empty if the column has none
   * @param unit in any usual spelling, "pixel" for camera pixels, or empty if the file does not say
   */
  public static TypedColumn numbers(String name, String unit) {
    return new TypedColumn(name, unit, false);
  }

  /** A column whose cells are filled with {@link RowBlock#setText}. */
  public static TypedColumn text(String name) {
    return new TypedColumn(name, "", true);
  }
}
