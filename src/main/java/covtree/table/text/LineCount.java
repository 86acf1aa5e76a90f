package covtree.table.text;

import covtree.table.rows.TableSource;
import covtree.task.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/** Counts the lines of a file that are not empty, without moving its position. */
final class LineCount {
  private static final int PIECE_BYTES = 1 << 22;
  private static final int BUFFER_BYTES = 1 << 16;

  private LineCount() {}

  /** Counts from an offset at which a line starts. */
  static long of(FileChannel file, long start, Workers workers) throws IOException {
    long end = file.size();
    long[] counts = new long[(int) ((end - start + PIECE_BYTES - 1) / PIECE_BYTES)];
    try {
      workers
          .silent()
          .forEach(
              TableSource.STAGE,
              counts.length,
              piece -> {
                long from = start + (long) piece * PIECE_BYTES;
                counts[piece] =
                    countStarts(file, from, Math.min(end, from + PIECE_BYTES), piece == 0);
              });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return Arrays.stream(counts).sum();
  }

  /** Counts the bytes in a range that end no line, and follow one that does. */
  private static long countStarts(FileChannel file, long from, long to, boolean first) {
    byte[] bytes = new byte[BUFFER_BYTES];
    long count = 0;
    boolean afterEnd = first;
    // A later piece starts a byte early, to learn whether a line ends there.
    for (long at = first ? from : from - 1; at < to; ) {
      int filled;
      try {
        filled = file.read(ByteBuffer.wrap(bytes, 0, (int) Math.min(bytes.length, to - at)), at);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      for (int i = 0; i < filled; i++) {
        boolean ends = bytes[i] <= '\r' && RowScanner.endsLine(bytes[i]);
        count += afterEnd && !ends ? 1 : 0;
        afterEnd = ends;
      }
      at = filled < 0 ? to : at + filled;
    }
    return count;
  }
}
