package covtree.benchmark;

import covtree.search.NeighborSearch;
import covtree.tree.CovarianceTree;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Writes each scene's points and queries as raw doubles, for the peers outside Java. */
public final class SceneFiles {
  private static final int PEER_QUERIES = 30_000;

  private SceneFiles() {}

  /** Takes the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    for (Scene scene : List.of(Scene.FILAMENTS, Scene.UNIFORM, Scene.SHEET)) {
      write(Path.of(arguments[0], scene + ".points"), scene.points(scene.size));
      double[] queries = Arrays.stream(scene.queries()).flatMapToDouble(Arrays::stream).toArray();
      write(Path.of(arguments[0], scene + ".queries"), queries);
      Files.writeString(Path.of(arguments[0], scene + ".sums"), sums(scene));
    }
  }

  /** For each k, the sum of the k-th squared distances, which the peers must reproduce. */
  private static String sums(Scene scene) {
    CovarianceTree tree = CovarianceTree.of(scene.dimensions, scene.points(scene.size));
    StringBuilder sums = new StringBuilder();
    for (int k : new int[] {8, 32, 200}) {
      NeighborSearch search = new NeighborSearch(tree, k);
      double sum = 0;
      for (double[] query : Arrays.copyOf(scene.queries(), PEER_QUERIES)) {
        search.search(query);
        sum += search.squareDistance(k - 1);
      }
      sums.append(sum).append('\n');
    }
    return sums.toString();
  }

  private static void write(Path file, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(values);
    Files.write(file, bytes.array());
  }
}
