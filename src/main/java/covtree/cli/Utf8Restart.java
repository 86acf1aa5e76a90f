package covtree.cli;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * In the C locale Java cannot name a file outside ASCII, and no option changes that. The launcher
 * sets a locale first. The bare jar, on meeting such a name, runs its command line again in one.
 */
final class Utf8Restart {
  /** Thrown before any work has been done. */
  static final class Needed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final String LOCALE = "C.UTF-8";

  // Java has lost the arguments' bytes by now, but Linux still has them.
  private static final String REPEAT =
      "while IFS= read -r -d '' word; do words+=(\"$word\"); done </proc/$PPID/cmdline; exec"
          + " \"${words[@]}\"";

  private Utf8Restart() {}

  static Charset nameCharset() {
    return Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
  }

  static boolean asciiOnly() {
    return nameCharset().equals(StandardCharsets.US_ASCII);
  }

  /** Throws {@link Needed} if the locale has garbled one of the names, or the current folder's. */
  static void check(List<?> names) {
    if (asciiOnly() && (names + System.getProperty("user.dir")).indexOf('\ufffd') >= 0) {
      throw new Needed();
    }
  }

  /** Returns the exit status of the second run. */
  static int run(Terminal terminal) {
    if (!LOCALE.equals(System.getenv("LC_ALL")) && new File("/proc/self/cmdline").exists()) {
      ProcessBuilder builder = new ProcessBuilder("bash", "-c", REPEAT).inheritIO();
      builder.environment().put("LC_ALL", LOCALE);
      try {
        Process second = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(second::destroy));
        return second.waitFor();
      } catch (IOException e) {
        terminal.error("Java cannot be restarted in the " + LOCALE + " locale: " + e.getMessage());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    terminal.error("A path is not ASCII, and the locale is. Set LC_ALL to a UTF-8 locale.");
    return Main.FAILED;
  }
}
