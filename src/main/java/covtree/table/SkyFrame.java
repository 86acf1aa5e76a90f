package covtree.table;

/** The sphere whose longitude and latitude a table's x and y are, going by their headings. */
public enum SkyFrame {
  /** The coordinates are not named as angles on a sphere. */
  NONE,
  /** Right ascension and declination. */
  EQUATORIAL,
  GALACTIC,
  ECLIPTIC,
  /** A plain longitude and latitude, which may be those of the Earth. */
  GEOGRAPHIC
}
