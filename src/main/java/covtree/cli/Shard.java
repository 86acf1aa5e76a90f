package covtree.cli;

import covtree.command.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One share of a batch: every n-th input, starting from the i-th. */
final class Shard {
  private static final Shard WHOLE = new Shard(1, 1, "");

  private final int index;
  private final int count;
  private final String suffix;

  private Shard(int index, int count, String suffix) {
    this.index = index;
    this.count = count;
    this.suffix = suffix;
  }

  static Shard parse(@Nullable String text) {
    if (text == null) {
      return WHOLE;
    }
    if (text.matches("[0-9]{1,9}/[0-9]{1,9}")) {
      int index = Integer.parseInt(text.substring(0, text.indexOf('/')));
      int count = Integer.parseInt(text.substring(text.indexOf('/') + 1));
      if (index >= 1 && index <= count) {
        return new Shard(index, count, "-" + index + "of" + count);
      }
    }
    throw new UsageException(
        "shard must be I/N with I from 1 to N, such as 2/8, not \"" + text + "\".");
  }

  <T> List<T> of(List<T> all) {
    List<T> share = new ArrayList<>();
    for (int i = index - 1; i < all.size(); i += count) {
      share.add(all.get(i));
    }
    return share;
  }

  /** What tells this share's report from the others'. Empty if the batch is not split. */
  String suffix() {
    return suffix;
  }
}
