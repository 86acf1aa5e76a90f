package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import java.util.function.Predicate;

/**
 * A menu item with settings: a whole command, or one that offers some of a command's keys and fixes
 * the rest, as the probe and the zoom do.
 */
public final class DialogItem {
  public final Job job;
  public final String label;
  public final String summary;

  private final CovTreeCommand fixed;
  private final Predicate<Key> offered;

  public DialogItem(Job job) {
    this(job.newCommand(), job.menuLabel(), job.summary(), key -> true);
  }

  /** {@code fixed} holds the values of the keys that are not offered. */
  public DialogItem(CovTreeCommand fixed, String label, String summary, Predicate<Key> offered) {
    this.job = Job.of(fixed);
    this.fixed = fixed;
    this.label = label;
    this.summary = summary;
    this.offered = offered;
  }

  public String title() {
    return label.replace("...", "");
  }

  public boolean offers(Key key) {
    return offered.test(key);
  }

  /** A command with the fixed values, and the defaults for the keys that are offered. */
  public CovTreeCommand newCommand() {
    return fixed.copy(offered.negate());
  }
}
