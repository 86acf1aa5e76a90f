package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.command.UsageException;
import covtree.menu.preview.LivePreview;
import covtree.menu.windows.WindowPlacement;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.NonBlockingGenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.Panel;
import java.awt.Rectangle;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A command's dialog, made from its keys. It does not block, so the user can zoom and scroll
 * through a preview. Once shown it is touched only on the event thread.
 */
@SuppressWarnings("serial") // never serialized
public final class SettingsDialog extends NonBlockingGenericDialog {
  private static final int OK_BUTTON = 0;
  private static final int HELP_BUTTON = 3;

  private final DialogItem item;
  private final HelpWindow help;
  private final @Nullable ImagePlus image;
  private final Tooltips tooltips = new Tooltips(this);
  private final SettingsForm form;
  private final Panel panels = new Panel(new BorderLayout(12, 0));
  private final Checkbox more = new Checkbox("More options");
  private final Checkbox previewing = new Checkbox("Preview");
  private final MessageArea columnsNotice = new MessageArea(2);
  private final MessageArea notice = new MessageArea(3);
  private final @Nullable PointSourceRows points;
  private final @Nullable LivePreview preview;
  private @Nullable CovTreeCommand accepted;

  public SettingsDialog(DialogItem item, @Nullable ImagePlus image) {
    super(item.title());
    this.item = item;
    this.image = image;
    form = new SettingsForm(item.job, tooltips);
    CovTreeCommand command = item.job.newCommand();
    points =
        command instanceof PointCommand
            ? new PointSourceRows(form, command, image, this::changed)
            : null;
    preview = LivePreview.of(item.job, image, notice, this);
    if (points != null) {
      form.addAcross(columnsNotice);
    }
    for (Key key : command.keys()) {
      boolean noChoice = key.name().equals("outputs") && command.outputKinds().size() == 1;
      if (item.offers(key) && !form.has(key) && !noChoice) {
        form.add(key, fieldFor(key, command));
      }
    }
    restoreDefaults();
    panels.add(form.common, BorderLayout.CENTER);
    Panel body = new Panel(new BorderLayout(0, 4));
    body.add(panels, BorderLayout.NORTH);
    body.add(switches(), BorderLayout.CENTER);
    body.add(notice, BorderLayout.SOUTH);
    addPanel(body);
    help = new HelpWindow(this, item);
    addHelp("<html>"); // for the button
    SettingsForm.forEachControl(body, control -> control.addKeyListener(this));
    SettingsForm.forEachControl(form.advanced, control -> control.addKeyListener(this));
  }

  private KeyField fieldFor(Key key, CovTreeCommand command) {
    if (key.name().equals("outputs")) {
      return new OutputsField(command.outputKinds(), tooltips, this::changed);
    }
    if (key.hasStyle("image")) {
      NameChoice images = new NameChoice("none", 26, this::changed);
      images.offer(Arrays.asList(WindowManager.getImageTitles()));
      return images;
    }
    if (points != null
        && key.hasStyle("column")
        && (key.words().isEmpty() || key.name().equals("frame"))) {
      return points.columnChoice(key);
    }
    return KeyField.of(key, this::changed);
  }

  private Panel switches() {
    Panel row = KeyField.row();
    if (preview != null) {
      previewing.addItemListener(event -> changed());
      tooltips.add(previewing, "Show the result as you change the settings. Cancel removes it.");
      row.add(previewing);
    }
    more.addItemListener(event -> arrange());
    row.add(more);
    Button defaults = new Button("Defaults");
    defaults.addActionListener(
        event -> {
          restoreDefaults();
          changed();
        });
    tooltips.add(defaults, "Put every setting back to its default.");
    row.add(defaults);
    return row;
  }

  private void restoreDefaults() {
    for (Key key : item.job.newCommand().keys()) {
      if (!key.namesSource()) {
        form.set(key.name(), key.dialogDefault());
      }
    }
  }

  /** Shows the further options beside the rest if the screen is too low to show them below. */
  private void arrange() {
    Rectangle screen = GUI.getMaxWindowBounds(this);
    panels.remove(form.advanced);
    form.alignLabels(false);
    if (more.getState()) {
      panels.add(form.advanced, BorderLayout.SOUTH);
      form.alignLabels(true);
      if (getPreferredSize().height > screen.height) {
        panels.add(form.advanced, BorderLayout.EAST);
        form.alignLabels(false);
      }
    }
    pack();
    setLocation(
        Math.max(screen.x, Math.min(getX(), screen.x + screen.width - getWidth())),
        Math.max(screen.y, Math.min(getY(), screen.y + screen.height - getHeight())));
  }

  /**
   * Starts from the given values and waits for the user.
   *
   * @throws CancellationException if the user cancels
   */
  public CovTreeCommand ask(Map<String, String> values) {
    values.forEach(form::set);
    CovTreeCommand fresh = item.job.newCommand();
    // A remembered setting must not take effect out of sight.
    more.setState(
        fresh.keys().stream()
            .anyMatch(
                key ->
                    key.advanced()
                        && !values
                            .getOrDefault(key.name(), key.dialogDefault())
                            .equals(key.dialogDefault())));
    showDialog();
    CovTreeCommand command = accepted;
    if (!wasOKed() || command == null) {
      throw new CancellationException();
    }
    return command;
  }

  /** What the rows held when the dialog closed. */
  public Map<String, String> values() {
    return form.values();
  }

  @Override
  protected void setup() {
    arrange();
    GUI.centerOnImageJScreen(this);
    WindowPlacement.beside(this, image == null ? null : image.getWindow());
    EventQueue.invokeLater(this::changed);
  }

  private void changed() {
    if (!isDisplayable()) {
      return;
    }
    CovTreeCommand command = null;
    try {
      command = read();
      notice.say(item.summary + (points == null ? " Input: " + command.stem() + "." : ""));
    } catch (UsageException e) {
      notice.warn(String.valueOf(e.getMessage()));
    }
    getButtons()[OK_BUTTON].setEnabled(command != null);
    if (preview != null && command != null && previewing.getState()) {
      preview.show(command);
    } else if (preview != null) {
      preview.pause(previewing.getState());
    }
  }

  private CovTreeCommand read() {
    if (points != null) {
      points.update(image, columnsNotice::say);
    } else if (image == null || image.getProcessor() == null) {
      throw new UsageException("The image has been closed.");
    }
    CovTreeCommand command = form.read(image);
    String outputs = form.values().get("outputs");
    if ("".equals(outputs)) {
      throw new UsageException("Tick at least one output.");
    }
    if (outputs != null && outputs.contains("rois") && command.outputFolder() == null) {
      throw new UsageException(
          "The ROI file needs a folder, under More options. \"Add to ROI Manager\" is there too,"
              + " and needs none.");
    }
    command.validate();
    return command;
  }

  @Override
  public void actionPerformed(ActionEvent event) {
    // ImageJ's own help window would open behind this dialog.
    if (event.getSource().equals(getButtons()[HELP_BUTTON])) {
      help.showBeside();
    } else {
      super.actionPerformed(event);
    }
  }

  @Override
  public void windowActivated(WindowEvent event) {
    super.windowActivated(event);
    if (points != null) {
      points.lookAgain();
      panels.validate();
    }
    changed();
  }

  /** Esc stops a preview that is being worked out, and otherwise cancels the dialog. */
  @Override
  public synchronized void keyPressed(KeyEvent event) {
    tooltips.hide();
    if (event.getKeyCode() == KeyEvent.VK_ESCAPE && preview != null && preview.isBusy()) {
      previewing.setState(false);
      changed();
    } else {
      super.keyPressed(event);
    }
  }

  @Override
  public void dispose() {
    if (isDisplayable()) {
      try {
        accepted = read();
      } catch (UsageException e) {
        accepted = null;
      }
      tooltips.hide();
      if (points != null) {
        points.close();
      }
      if (preview != null) {
        preview.pause(false);
      }
    }
    super.dispose();
  }
}
