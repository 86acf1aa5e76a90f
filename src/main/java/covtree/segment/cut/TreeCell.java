package covtree.segment.cut;

import covtree.geometry.ConvexPolygon;
import org.jspecify.annotations.Nullable;

/** A convex cell of the tree: the part of its parent that lies inside its faces. */
public final class TreeCell {
  public final @Nullable TreeCell parent;
  public final int level;
  private final HalfSpace[] faces;

  /** The cell's place among those that were cut, from 1; 0 for a leaf. */
  public int number;

  /** Whether tolerance and depth call for a cut, which its size may still forbid. */
  public boolean aboveTolerance;

  TreeCell(@Nullable TreeCell parent, HalfSpace... faces) {
    this.parent = parent;
    this.faces = faces;
    level = parent == null ? 0 : parent.level + 1;
  }

  /** The cell's cross-section in one slice, where pixel (0, 0) covers [0, 1)². */
  public ConvexPolygon section(int width, int height, int z) {
    ConvexPolygon polygon = ConvexPolygon.rectangle(width, height);
    for (TreeCell cell = this; cell != null; cell = cell.parent) {
      for (HalfSpace face : cell.faces) {
        polygon = polygon.clip(face.a, face.b, face.offset + face.project(0.5, 0.5, -z));
      }
    }
    return polygon;
  }
}
