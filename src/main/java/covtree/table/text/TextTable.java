package covtree.table.text;

import covtree.table.Wording;
import covtree.table.columns.ColumnChoice;
import covtree.table.columns.TableFacts;
import covtree.table.columns.TableHeader;
import covtree.table.rows.RowCollector;
import covtree.table.rows.TableSource;
import covtree.task.InputException;
import covtree.task.Workers;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text file.
 *
 * <p>Each window of the file is cut at line ends into stretches, which threads parse side by side.
 * A cut may fall inside a quoted cell. Then the stretch before it ends somewhere else than this one
 * began, and this one is parsed again from there.
 */
public final class TextTable implements TableSource {
  private static final int LONGEST_ROW = 1 << 20;
  private static final int WINDOW_BYTES = 5 * LONGEST_ROW;
  private static final int STRETCH_BYTES = 1 << 17;

  private final TextInput input;
  private final TextLayout layout;

  /** Null for text that is not a file's, or whose length is not known, as a pipe's is not. */
  private final @Nullable FileChannel file;

  /** Where the text starts in the file; -1 unless its bytes are the file's own. */
  private final int offsetInFile;

  private long line;
  private boolean metCodePage;

  private TextTable(
      TextInput input, TextLayout layout, @Nullable FileChannel file, int offsetInFile) {
    this.input = input;
    this.layout = layout;
    this.file = file;
    this.offsetInFile = offsetInFile;
    line = layout.firstRow.number;
  }

  /** Reads the start of a file and works out its layout. */
  public static TextTable open(File file) {
    try {
      FileInputStream stream = new FileInputStream(file);
      return open(stream, file.length() > 0 ? stream.getChannel() : null);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The same for text that is not a file, such as a workbook's sheet. It closes the stream. */
  public static TextTable open(InputStream text) throws IOException {
    return open(text, null);
  }

  private static TextTable open(InputStream stream, @Nullable FileChannel file) throws IOException {
    try {
      DecodedText text = DecodedText.of(stream);
      TableFacts facts = new TableFacts();
      InputStream table = ForeignLayouts.asTable(text, facts);
      TextInput input = new TextInput(table == null ? text.stream : table, WINDOW_BYTES);
      input.advance(0);
      if (input.filled == 0) {
        throw new InputException("The file is empty.");
      }
      TextLayout layout = TextLayout.of(LeadingLines.of(input), facts);
      return new TextTable(input, layout, file, table == null ? text.offsetInFile : -1);
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  private static InputException unreadable(IOException cause) {
    boolean damaged = cause instanceof EOFException || cause instanceof ZipException;
    return new InputException(
        damaged
            ? "The gzip file is truncated or damaged. Copy or compress it again."
            : "The file cannot be read: " + cause.getMessage(),
        cause);
  }

  @Override
  public TableHeader header() {
    return layout.header;
  }

  @Override
  public String placeWord() {
    return "line";
  }

  @Override
  public void read(ColumnChoice choice, RowCollector rows, Workers workers, List<String> notes) {
    layout.describe(choice.axes, notes);
    try {
      int at = layout.firstRow.offset;
      long dropped = 0;
      countRows(rows, workers);
      while (!input.ended) {
        double entered = file == null ? 1 : Math.min(1, (double) file.position() / file.size());
        int from = at;
        // The rest of the window is there so that every row begun can be finished.
        int to = input.filled - LONGEST_ROW;
        AtomicInteger end = new AtomicInteger();
        workers.overlap(() -> end.set(parse(from, to, choice, rows, workers)), () -> readAhead(to));
        at = end.get();
        if (at > input.filled) {
          throw new InputException(
              "Line " + (line - 1) + " is over 1 MB long, which is too long for a row.");
        }
        double fraction = entered * (dropped + at) / (dropped + input.filled);
        workers.report(STAGE, fraction);
        rows.requireRoom(fraction);
        input.advance(at);
        dropped += at;
        at = 0;
      }
      workers.checkCancelled();
      FooterFinder footer = FooterFinder.find(input, layout, choice.axes, at);
      parse(at, footer.offset, choice, rows, workers);
      rows.requireRoom(1);
      if (footer.lines > 0) {
        String counted = Wording.counted(footer.lines, "line");
        notes.add("Passed over a footer of " + counted + " from line " + line + " on.");
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    if (metCodePage) {
      notes.add("Some text is not UTF-8, and was read as Windows-1252. Numbers are not affected.");
    }
  }

  /** Counts the rows of a file that is large for the memory, so that they need not be copied. */
  private void countRows(RowCollector rows, Workers workers) throws IOException {
    if (file != null
        && offsetInFile >= 0
        && rows.wantsCount((double) file.size() / layout.rowBytes)) {
      rows.expect(LineCount.of(file, (long) offsetInFile + layout.firstRow.offset, workers));
    }
  }

  private void readAhead(int bytes) {
    try {
      input.readAhead(bytes);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Parses the rows that start in a range of the window, and returns where the next one starts. */
  private int parse(int from, int to, ColumnChoice choice, RowCollector rows, Workers workers) {
    RowScanner scanner = new RowScanner(input.bytes, input.filled, layout.separator);
    List<Integer> cuts = new ArrayList<>();
    for (int cut = from; cut < to; cut = scanner.nextLine(Math.min(to, cut + STRETCH_BYTES))) {
      cuts.add(cut);
    }
    RowParser[] parsed = new RowParser[cuts.size()];
    cuts.add(to);
    // Progress is reported for the whole file, not for each window.
    workers
        .silent()
        .forEach(
            STAGE,
            parsed.length,
            i -> parsed[i] = RowParser.parse(input, layout, choice, cuts.get(i), cuts.get(i + 1)));
    int at = from;
    for (int i = 0; i < parsed.length; i++) {
      RowParser stretch =
          parsed[i].from == at
              ? parsed[i]
              : RowParser.parse(input, layout, choice, at, cuts.get(i + 1));
      if (stretch.reorderedHeader >= 0) {
        throw new InputException(
            "A second table starts on line "
                + (line + stretch.reorderedHeader)
                + ", with its columns in another order. Save the two apart.");
      }
      rows.add(stretch.block, line);
      line += stretch.lines;
      metCodePage |= stretch.scanner.metCodePage;
      at = stretch.end;
    }
    return at;
  }

  @Override
  public void close() {
    try {
      input.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
