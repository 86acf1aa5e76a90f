package covtree.segment.features;

/** One value for each pixel of a raster, read a row at a time. NaN is no value. */
interface IntensityRowReader {
  void read(int row, float[] values, float[] scratch);
}
