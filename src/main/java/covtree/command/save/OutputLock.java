package covtree.command.save;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Makes runs take turns at the outputs of one stem in one folder, whether they share a process or
 * not. So two runs at once leave what they would have left one after the other.
 *
 * <p>The lock is the system's own, on a hidden file, so a killed run holds nothing. Where the file
 * system has no locks, only the runs of one process take turns.
 */
public final class OutputLock implements AutoCloseable {
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** Closing any channel to a file drops the whole process's lock on it, so only one may open. */
  private static final Set<String> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final String key;
  private @Nullable FileChannel channel;

  private OutputLock(Path file) {
    this.file = file;
    key = file.toString().toLowerCase(Locale.ROOT);
  }

  /**
   * Waits for the lock. The folder must exist.
   *
   * @param whileWaiting called again and again while another run has it; may throw, to give up
   */
  static OutputLock acquire(File folder, String name, Runnable whileWaiting) {
    OutputLock lock = new OutputLock(realPath(folder).resolve("." + name + ".lock"));
    while (!lock.tryAcquire()) {
      whileWaiting.run();
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return lock;
  }

  private static Path realPath(File folder) {
    try {
      return folder.toPath().toRealPath();
    } catch (IOException e) {
      return folder.toPath().toAbsolutePath();
    }
  }

  private boolean tryAcquire() {
    if (!HELD_HERE.add(key)) {
      return false;
    }
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      // A file that is not empty was deleted by its last holder after it was opened here.
      if (channel.tryLock() != null && (channel.size() == 0 || isLeftOver(channel))) {
        return true;
      }
    } catch (IOException noLocks) {
      return true;
    }
    release();
    return false;
  }

  /** Whether a file that is not empty still has its name, as after a copy of the folder. */
  private boolean isLeftOver(FileChannel locked) throws IOException {
    if (file.toFile().length() == 0) {
      return false;
    }
    locked.truncate(0);
    return true;
  }

  @Override
  public void close() {
    try {
      if (channel != null && Files.deleteIfExists(file)) {
        channel.write(ByteBuffer.allocate(1));
      }
    } catch (IOException e) {
      // An empty lock file that stays behind does no harm.
    } finally {
      release();
    }
  }

  private void release() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      // The system drops the lock with the file's descriptor in any case.
    } finally {
      channel = null;
      HELD_HERE.remove(key);
    }
  }
}
