package covtree.imagej.points;

import covtree.geometry.PointSet;
import covtree.imagej.Calibrations;
import covtree.search.Neighborhood;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws neighborhoods as the paper does: the neighbors in green, inside their ellipse. A 3D
 * neighborhood is cut by each slice of a stack, and is projected onto a single image.
 */
public final class NeighborhoodDrawing {
  /** The name of the drawn dots, by which they are told from points that the user marked. */
  static final String DOTS = "CovTree neighbors";

  /** Derived: with a vertex every 5 degrees, the outline is within 0.1% of the ellipse. */
  private static final int VERTICES = 72;

  private final ImagePlus image;
  private final PointSet points;

  /** Takes the points that the neighborhoods are among, in the image's calibrated coordinates. */
  public NeighborhoodDrawing(ImagePlus image, PointSet points) {
    this.image = image;
    this.points = points;
  }

  /** New overlay elements for the image: neighbors, then ellipses, then queries. */
  public Overlay draw(List<Neighborhood> neighborhoods) {
    Overlay overlay = new Overlay();
    int[] neighbors =
        neighborhoods.stream().flatMapToInt(n -> IntStream.of(n.indices())).distinct().toArray();
    addDots(overlay, points, neighbors, Color.GREEN);
    int d = points.dimensions();
    double[] queries = new double[d * neighborhoods.size()];
    for (int i = 0; i < queries.length; i++) {
      queries[i] = neighborhoods.get(i / d).query(i % d);
    }
    neighborhoods.forEach(neighborhood -> addEllipses(overlay, neighborhood));
    int[] all = IntStream.range(0, neighborhoods.size()).toArray();
    addDots(overlay, new PointSet(d, queries), all, Color.MAGENTA);
    return overlay;
  }

  private void addDots(Overlay overlay, PointSet set, int[] indices, Color color) {
    int before = overlay.size();
    PointOverlays.add(overlay, image, set, indices, color);
    for (int i = before; i < overlay.size(); i++) {
      overlay.get(i).setName(DOTS);
    }
  }

  private void addEllipses(Overlay overlay, Neighborhood n) {
    if (points.dimensions() == 2 || image.getNSlices() == 1) {
      double[] projection = {n.tensor(0, 0), n.tensor(0, 1), n.tensor(1, 1)};
      addEllipse(overlay, n.query(0), n.query(1), projection, 0);
      return;
    }
    double zz = Math.max(n.tensor(2, 2), Double.MIN_NORMAL);
    double leanX = n.tensor(0, 2) / zz;
    double leanY = n.tensor(1, 2) / zz;
    int own = PointOverlays.slice(image, n.query(2));
    for (int slice = 1; slice <= image.getNSlices(); slice++) {
      // The query's own slice is cut through the query, so that a thin ellipsoid still shows.
      double z = slice == own ? 0 : image.getCalibration().getZ(slice - 0.5) - n.query(2);
      double share = 1 - z * z / zz;
      if (share > 0) {
        double[] section = {
          share * (n.tensor(0, 0) - leanX * n.tensor(0, 2)),
          share * (n.tensor(0, 1) - leanX * n.tensor(1, 2)),
          share * (n.tensor(1, 1) - leanY * n.tensor(1, 2))
        };
        addEllipse(overlay, n.query(0) + leanX * z, n.query(1) + leanY * z, section, slice);
      }
    }
  }

  /** Adds the ellipse of a tensor xx, xy, yy: the unit circle under its Cholesky factor. */
  private void addEllipse(Overlay overlay, double x, double y, double[] tensor, int slice) {
    double width = Math.sqrt(Math.max(0, tensor[0]));
    double shear = width > 0 ? tensor[1] / width : 0;
    double height = Math.sqrt(Math.max(0, tensor[2] - shear * shear));
    Calibration calibration = image.getCalibration();
    FloatPolygon outline = new FloatPolygon();
    for (int i = 0; i < VERTICES; i++) {
      double cos = StrictMath.cos(2 * Math.PI * i / VERTICES);
      double sin = StrictMath.sin(2 * Math.PI * i / VERTICES);
      outline.addPoint(
          calibration.getRawX(x + width * cos),
          Calibrations.rawY(calibration, y + shear * cos + height * sin, image.getHeight()));
    }
    Roi ellipse = new PolygonRoi(outline, Roi.POLYGON);
    ellipse.setStrokeColor(Color.YELLOW);
    PointOverlays.place(ellipse, image, slice);
    overlay.add(ellipse);
  }
}
