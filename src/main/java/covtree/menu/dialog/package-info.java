/**
 * The dialogs, which are made from the commands' declared keys.
 *
 * <p>{@code SettingsDialog} holds a {@code SettingsForm}, which has a row with a {@code KeyField}
 * for each key. After every change the rows' text is read into a fresh command, which is validated
 * and handed to the preview. {@code PointSourceRows} adds what depends on the table: its columns
 * and what it holds. Once a dialog is shown, it is touched only on the event thread.
 */
@NullMarked
package covtree.menu.dialog;

import org.jspecify.annotations.NullMarked;
