package covtree.command.save;

import covtree.task.Workers;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Lets Esc stop the writing of a large file. */
public final class CancellableStream extends FilterOutputStream {
  private final Workers workers;

  public CancellableStream(OutputStream stream, Workers workers) {
    super(stream);
    this.workers = workers;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    workers.checkCancelled();
    out.write(bytes, offset, length);
  }
}
