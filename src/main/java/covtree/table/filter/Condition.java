package covtree.table.filter;

import covtree.table.rows.RowFilter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/** A parsed condition, or a part of one. */
interface Condition {
  /** Looks its names up in a table, and returns the test of that table's blocks. */
  RowFilter bind(Comparisons table);

  static Condition not(Condition inner) {
    return table -> {
      RowFilter test = inner.bind(table);
      return block -> {
        BitSet rows = test.select(block);
        rows.flip(0, block.size());
        return rows;
      };
    };
  }

  /** Joins one or more parts, with {@code BitSet::and} or {@code BitSet::or}. */
  static Condition joined(List<Condition> parts, BiConsumer<BitSet, BitSet> join) {
    return table -> {
      List<RowFilter> tests = new ArrayList<>();
      parts.forEach(part -> tests.add(part.bind(table)));
      return block -> {
        BitSet rows = tests.get(0).select(block);
        tests.subList(1, tests.size()).forEach(test -> join.accept(rows, test.select(block)));
        return rows;
      };
    };
  }
}
