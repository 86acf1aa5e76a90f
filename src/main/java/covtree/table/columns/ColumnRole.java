package covtree.table.columns;

/** What a column can stand for. A precision is a standard deviation of the position. */
public enum ColumnRole {
  X,
  Y,
  Z,
  FRAME,
  CHANNEL,
  /** Names the emitter that a localization belongs to, as MINFLUX's tid does. */
  TRACE,
  PHOTONS,
  PRECISION_X,
  PRECISION_Y,
  PRECISION_Z
}
