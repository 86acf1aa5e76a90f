package covtree.segment;

import covtree.geometry.ConvexPolygon;
import org.jspecify.annotations.Nullable;

/** A convex cell of the tree: the part of its parent that lies inside its walls. */
final class Node {
  final @Nullable Node parent;
  final int level;
  private final Plane[] walls;

  /** The node's place among those that were cut, from 1; 0 for a leaf. */
  int number;

  /** Whether tolerance and depth call for a cut, which its size may still forbid. */
  boolean rough;

  Node(@Nullable Node parent, Plane... walls) {
    this.parent = parent;
    this.walls = walls;
    level = parent == null ? 0 : parent.level + 1;
  }

  /** The cell's cross-section in one slice, where pixel (0, 0) covers [0, 1)². */
  ConvexPolygon section(int width, int height, int z) {
    ConvexPolygon polygon = ConvexPolygon.rectangle(width, height);
    for (Node node = this; node != null; node = node.parent) {
      for (Plane wall : node.walls) {
        polygon = polygon.clip(wall.a, wall.b, wall.offset + wall.project(0.5, 0.5, -z));
      }
    }
    return polygon;
  }
}
