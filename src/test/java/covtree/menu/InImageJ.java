package covtree.menu;

import static org.junit.jupiter.api.Assertions.fail;

import ij.ImageJ;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Runs each test method inside a {@link FreshImageJ} with windows, one for all the tests. There a
 * test sees ImageJ and AWT, and reaches CovTree only as a user does.
 */
final class InImageJ implements InvocationInterceptor {
  private static final String PASSED = "@passed";
  private static final String FAILED = "@failed";
  private static final int HUNG_AFTER_SECONDS = 300;

  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws IOException {
    invocation.skip();
    context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(Session.class)
        .run(call.getExecutable());
  }

  static final class Session implements AutoCloseable {
    private final FreshImageJ imageJ = new FreshImageJ();
    private @Nullable Process process;

    Session() throws IOException {}

    void run(Method test) throws IOException {
      if (process == null) {
        imageJ.openDisplay();
        process = imageJ.start(InImageJ.class.getName());
      }
      Process running = process;
      CompletableFuture<Void> watchdog =
          CompletableFuture.runAsync(
              running::destroyForcibly,
              CompletableFuture.delayedExecutor(HUNG_AFTER_SECONDS, TimeUnit.SECONDS));
      new PrintStream(running.getOutputStream(), true, StandardCharsets.UTF_8)
          .println(test.getDeclaringClass().getName() + " " + test.getName());
      StringBuilder output = new StringBuilder();
      BufferedReader reader = running.inputReader(StandardCharsets.UTF_8);
      String line = reader.readLine();
      for (;
          line != null && !line.equals(PASSED) && !line.equals(FAILED);
          line = reader.readLine()) {
        output.append(line).append('\n');
      }
      watchdog.cancel(false);
      // An exception on ImageJ's event thread reaches no test, only the console.
      if (!PASSED.equals(line) || output.toString().contains("\tat covtree.")) {
        running.destroyForcibly();
        process = null;
        fail(output.toString());
      }
    }

    @Override
    public void close() throws IOException {
      imageJ.close();
    }
  }

  /** ImageJ's side: runs the test named on each line of input. */
  public static void main(String[] unused) throws IOException {
    ImageJ.main(new String[] {"-port0", "-ijpath", System.getProperty("user.home")});
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] names = line.split(" ", 2);
      try {
        Constructor<?> constructor = Class.forName(names[0]).getDeclaredConstructor();
        constructor
            .getDeclaringClass()
            .getDeclaredMethod(names[1])
            .invoke(constructor.newInstance());
        User.tidyUp();
        System.out.println(PASSED);
      } catch (ReflectiveOperationException | AssertionError e) {
        (e instanceof InvocationTargetException ? e.getCause() : e).printStackTrace(System.out);
        System.out.println("Log: " + User.log() + "\nWindows: " + User.windowTitles());
        System.out.println(FAILED);
      }
    }
    System.exit(0);
  }
}
