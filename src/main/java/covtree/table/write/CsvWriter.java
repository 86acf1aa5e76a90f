package covtree.table.write;

import covtree.table.Table;
import covtree.task.Progress;
import covtree.task.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * Writes a table as UTF-8 CSV with line feeds: the same bytes in any locale and on any JDK. Threads
 * format one round of blocks while the round before is written.
 */
public final class CsvWriter {
  private static final int CELLS_PER_BLOCK = 1 << 13;
  private static final int BLOCKS_PER_ROUND = 16;

  private CsvWriter() {}

  /** Writes the header and the rows on this thread, and leaves the stream open. */
  public static void write(Table table, OutputStream stream) throws IOException {
    write(table, stream, new Workers(1, Progress.SILENT));
  }

  /** The same on a job's threads. Only the calling one writes to the stream. */
  public static void write(Table table, OutputStream stream, Workers workers) throws IOException {
    CsvBlock[][] rounds = new CsvBlock[2][BLOCKS_PER_ROUND];
    for (CsvBlock[] round : rounds) {
      Arrays.setAll(round, block -> new CsvBlock(table));
    }
    rounds[0][0].formatHeader();
    int blockRows = 1 + CELLS_PER_BLOCK / Math.max(1, table.columns().size());
    int roundRows = BLOCKS_PER_ROUND * blockRows;
    int turn = 0;
    try {
      for (long row = 0; row < table.rows(); row += roundRows, turn = 1 - turn) {
        CsvBlock[] full = rounds[turn];
        CsvBlock[] empty = rounds[1 - turn];
        int first = (int) row;
        int count = Math.min(table.rows() - first, roundRows);
        Workers.Range formatter =
            (from, to) -> empty[from / blockRows].format(first + from, first + to);
        workers.overlap(
            () -> drain(full, stream),
            () -> workers.silent().forRanges("", count, blockRows, () -> formatter));
      }
      drain(rounds[turn], stream);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void drain(CsvBlock[] round, OutputStream stream) {
    try {
      for (CsvBlock block : round) {
        block.drainTo(stream);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
