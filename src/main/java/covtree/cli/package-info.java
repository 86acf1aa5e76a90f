/** The terminal's front end: flags and batches. */
@NullMarked
package covtree.cli;

import org.jspecify.annotations.NullMarked;
