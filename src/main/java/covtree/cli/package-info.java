/**
 * The command line. {@link covtree.cli.Main} parses the words by a {@code CommandSyntax} into a
 * {@code BatchRequest}. {@code InputFinder} expands its files, folders and patterns, and {@code
 * UniqueStems} chooses the name that each input's outputs start with. A {@code Batch} then makes
 * one {@code InputRun} for each input, several at once through {@code ParallelBatch}, and writes a
 * {@code BatchReport}.
 *
 * <p>A <em>receipt</em> records what an output was made from, so that {@code --resume} can skip it.
 * A <em>shard</em> is one share of a batch's inputs, for one of several machines.
 */
@NullMarked
package covtree.cli;

import org.jspecify.annotations.NullMarked;
