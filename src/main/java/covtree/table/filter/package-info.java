/**
 * The {@code where} key: a condition on rows, which is parsed and never run as code.
 *
 * <p>{@code ConditionToken} cuts the text into tokens, and {@code ConditionParser} builds a tree of
 * {@code Condition}s from them, whatever the table. A {@code BoundCondition} has looked the names
 * up in one table, and tests its blocks of rows. An <i>operand</i> is one side of a comparison: a
 * column, a number or a text.
 */
@NullMarked
package covtree.table.filter;

import org.jspecify.annotations.NullMarked;
