/**
 * What the arrays of a file mean: which are the positions, in what unit, and which rows count.
 *
 * <p>A <i>layout</i> is the way that one program names its arrays, in whichever container it saves
 * them. {@code ArrayLayouts} tries each in turn on a file's tree of groups, and {@code PlainLayout}
 * takes the files that no program claims. Insight3, Cell Counter and FITS have formats of their
 * own, so their classes read the bytes too. Workbooks are turned into text, because their headings
 * are as irregular as a text file's.
 */
@NullMarked
package covtree.table.layouts;

import org.jspecify.annotations.NullMarked;
