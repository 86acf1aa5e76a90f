package covtree.menu.dialog;

import covtree.command.CovTreeCommand;
import covtree.command.Forecast;
import covtree.command.Key;
import covtree.command.OutputKind;
import covtree.command.PointCommand;
import covtree.command.UsageException;
import covtree.menu.preview.LivePreview;
import covtree.menu.windows.WindowPlacement;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.NonBlockingGenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.Panel;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A command's dialog, made from its keys. It does not block, so the user can zoom and scroll
 * through a preview. Once shown it is touched only on the event thread.
 */
@SuppressWarnings("serial") // never serialized
public final class SettingsDialog extends NonBlockingGenericDialog {
  private static final int OK_BUTTON = 0;
  private static final int HELP_BUTTON = 3;

  /** The width that a dialog leaves on its right for a preview window, if the screen has it. */
  private static final int PREVIEW_ROOM = 640;

  private final DialogItem item;
  private final HelpWindow help;
  private final @Nullable ImagePlus image;
  private final Tooltips tooltips = new Tooltips(this);
  private final SettingsForm form;
  private final Panel panels = new Panel(new BorderLayout(12, 0));
  private final Checkbox more = new Checkbox("More options");
  private final Checkbox previewing = new Checkbox("Preview");
  private final MessageArea inputSummary;
  private final MessageArea notice;
  private final @Nullable PointSourceRows points;
  private final @Nullable LivePreview preview;
  private final InputSurvey survey = new InputSurvey(this::showForecast, this::showUnreadable);
  private @Nullable CovTreeCommand accepted;
  private @Nullable Point lastPlace;

  /** Why the last run failed, and the settings that it failed with. */
  private String failure = "";

  private String failedSettings = "";

  /** Rows that the values do not name start at the dialog's defaults. */
  public SettingsDialog(DialogItem item, @Nullable ImagePlus image, Map<String, String> values) {
    super(item.title());
    this.item = item;
    this.image = image;
    form = new SettingsForm(item, tooltips);
    CovTreeCommand command = item.newCommand();
    inputSummary = new MessageArea(3, command);
    notice = new MessageArea(3, command);
    boolean readsPoints = command instanceof PointCommand;
    points =
        readsPoints && item.offers(command.key("columns"))
            ? new PointSourceRows(form, item, image, this::changed)
            : null;
    preview = LivePreview.of(item.job, image, notice, this);
    addRows(command, Key::readsInput);
    if (readsPoints) {
      form.addAcross(inputSummary);
    }
    addRows(command, key -> !key.isDelivery() && !key.dependsOnOutputs());
    addRows(command, key -> key.name().equals("outputs"));
    addRows(command, key -> true);
    form.finish();
    form.reset(key -> !key.namesSource());
    values.forEach(form::set);
    if (points != null) {
      points.startFrom(values);
    }
    form.showPresetValues(form.draft(image));
    // A remembered setting must not take effect out of sight.
    more.setState(command.keys().stream().anyMatch(this::isHiddenAndChanged));
    panels.add(form.common, BorderLayout.CENTER);
    Panel body = new Panel(new BorderLayout(0, 4));
    body.add(panels, BorderLayout.NORTH);
    body.add(switches(), BorderLayout.CENTER);
    body.add(notice, BorderLayout.SOUTH);
    setInsets(0, 0, 0);
    addPanel(body);
    help = new HelpWindow(this, item);
    addHelp("<html>"); // for the button
    SettingsForm.forEachControl(body, control -> control.addKeyListener(this));
    SettingsForm.forEachControl(form.advanced, control -> control.addKeyListener(this));
  }

  private void addRows(CovTreeCommand command, Predicate<Key> chosen) {
    for (Key key : command.keys()) {
      boolean isOutputs = key.name().equals("outputs");
      boolean noChoice = isOutputs && command.outputKinds().size() == 1;
      if (chosen.test(key) && item.offers(key) && !form.has(key) && !noChoice) {
        form.add(
            key,
            isOutputs
                ? new OutputsField(command.outputKinds(), tooltips, this::changed)
                : KeyField.of(key, this::changed));
      }
    }
  }

  private boolean isHiddenAndChanged(Key key) {
    return key.advanced() && form.has(key) && !form.get(key.name()).equals(key.dialogDefault());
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
          form.reset(key -> !key.namesSource());
          if (points != null) {
            points.proposeAgain();
          }
          changed();
        });
    tooltips.add(defaults, "Put every setting back to its default.");
    row.add(defaults);
    return row;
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
    if (preview != null) {
      preview.makeRoom();
    }
  }

  /**
   * Waits for the user.
   *
   * @throws CancellationException if the user cancels
   */
  public CovTreeCommand ask() {
    showDialog();
    CovTreeCommand command = accepted;
    if (!wasOKed() || command == null) {
      throw new CancellationException();
    }
    return command;
  }

  /** What the rows held when the dialog closed. */
  public Map<String, String> values() {
    return points == null ? form.values() : points.values();
  }

  /** A dialog that is as this one was at OK, and says why the run failed. */
  public SettingsDialog again(String problem) {
    SettingsDialog next = new SettingsDialog(item, image, values());
    next.more.setState(more.getState());
    if (next.points != null) {
      next.points.proposeNothing();
    }
    next.lastPlace = getLocation();
    next.failure = problem;
    next.failedSettings = accepted == null ? "" : accepted.describe(key -> true);
    return next;
  }

  @Override
  protected void setup() {
    arrange();
    GUI.centerOnImageJScreen(this);
    if (lastPlace != null) {
      setLocation(lastPlace.x, lastPlace.y);
    } else if (preview != null && preview.hasOwnWindow()) {
      Rectangle screen = GUI.getMaxWindowBounds(this);
      setLocation(screen.x + Math.max(0, screen.width - getWidth() - PREVIEW_ROOM) / 2, getY());
    } else {
      WindowPlacement.beside(this, image == null ? null : image.getWindow());
    }
    getButtons()[OK_BUTTON].setEnabled(false);
    EventQueue.invokeLater(this::changed);
  }

  private void changed() {
    if (!isDisplayable()) {
      return;
    }
    form.showPresetValues(form.draft(image));
    CovTreeCommand command = null;
    try {
      command = read();
      notice.say(item.summary + (command == null ? "" : inputName(command)));
    } catch (UsageException e) {
      notice.warn(String.valueOf(e.getMessage()));
    }
    getButtons()[OK_BUTTON].setEnabled(command != null);
    survey(command);
    if (command != null && command.describe(key -> true).equals(failedSettings)) {
      notice.warn(failure);
    }
    if (preview != null && command != null && previewing.getState()) {
      preview.show(command);
    } else if (preview != null) {
      preview.pause(previewing.getState());
    }
  }

  private static String inputName(CovTreeCommand command) {
    return command instanceof PointCommand ? "" : " Input: " + command.stem() + ".";
  }

  /** The command that OK would run, or null while the table's header is being read. */
  private @Nullable CovTreeCommand read() {
    if (points != null && !points.update(image)) {
      return null;
    }
    CovTreeCommand command = form.read(image);
    if (!(command instanceof PointCommand) && (image == null || image.getProcessor() == null)) {
      throw new UsageException("The image has been closed.");
    }
    if ("".equals(form.values().get("outputs"))) {
      throw new UsageException("Tick at least one output.");
    }
    for (OutputKind kind : command.wantedOutputs()) {
      if (!kind.opensInImageJ() && command.outputFolder() == null) {
        throw new UsageException(
            "The " + OutputsField.label(kind) + " needs a folder to save in, under More options.");
      }
    }
    command.validate();
    return command;
  }

  private void survey(@Nullable CovTreeCommand command) {
    if (!(command instanceof PointCommand)) {
      survey.stop();
      inputSummary.say(columnsSummary());
    } else if (survey.start(command)) {
      inputSummary.say("Counting the points... " + columnsSummary());
    }
  }

  private String columnsSummary() {
    return points == null ? "" : points.summary();
  }

  private void showForecast(Forecast forecast) {
    inputSummary.say(forecast.sentences() + " " + columnsSummary());
    forecast.hints().forEach(form::showHint);
  }

  private void showUnreadable(String message) {
    inputSummary.warn(message);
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
      survey.stop();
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
