package covtree.table.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * The rest of a file, rewritten line by line below a new header. Every line keeps its number, so
 * that messages point at the right place in the file.
 */
final class RewrittenLines extends InputStream {
  /** Gives the next line of the table, empty to pass one over, or null at the table's end. */
  interface Rewriter {
    @Nullable String next(LineReader lines) throws IOException;
  }

  private final LineReader lines;
  private final Rewriter rewriter;
  private byte[] ready;
  private int taken;
  private boolean ended;

  /**
   * The header takes the place of the lines that have been read.
   *
   * @param heldBack how many of those lines are rows, which the rewriter is still to give
   */
  RewrittenLines(String header, LineReader lines, int heldBack, Rewriter rewriter) {
    this.lines = lines;
    this.rewriter = rewriter;
    String breaks = String.join("", Collections.nCopies(lines.lines() - heldBack, "\n"));
    ready = (header + breaks).getBytes(StandardCharsets.ISO_8859_1);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    while (taken == ready.length) {
      String line = ended ? null : rewriter.next(lines);
      if (line == null) {
        ended = true;
        return -1;
      }
      ready = (line + "\n").getBytes(StandardCharsets.ISO_8859_1);
      taken = 0;
    }
    int count = Math.min(length, ready.length - taken);
    System.arraycopy(ready, taken, out, offset, count);
    taken += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
