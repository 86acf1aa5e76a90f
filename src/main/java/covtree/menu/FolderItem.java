package covtree.menu;

import covtree.command.CovTreeCommand;
import covtree.command.Job;
import covtree.command.Key;
import covtree.command.PointCommand;
import covtree.command.UsageException;
import covtree.imagej.io.ImageFiles;
import covtree.menu.dialog.DialogItem;
import covtree.menu.macro.CommandCaller;
import covtree.menu.macro.MacroOptions;
import covtree.menu.windows.TextWrapping;
import covtree.task.InputException;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Choice;
import java.awt.Color;
import java.awt.TextField;
import java.io.File;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/**
 * The menu item that runs one command on every table or image in a folder. A first dialog asks for
 * the folders, and then the command's own opens on the first file.
 */
final class FolderItem {
  static final String LABEL = "CovTree Process Folder...";

  private static final String PREFS = "CovTree.Process.Folder.";

  private FolderItem() {}

  static void run() {
    FolderRun folder;
    CovTreeCommand settings;
    if (CommandCaller.wantsDialog()) {
      folder = askForFolders();
      settings = askForSettings(folder);
    } else {
      Map<String, String> options = MacroOptions.parse(CommandCaller.options());
      Job job = job(required(options, "command", "command=reconstruct"));
      File from = new File(required(options, "folder", "folder=[path to the inputs]"));
      folder = new FolderRun(job, from, new File(required(options, "out", "out=[a folder]")));
      settings = folder.newCommand();
      MacroOptions.apply(options, settings, FolderItem::offers);
      settings.validate();
      folder.run(settings, false);
    }
    CommandCaller.record(
        LABEL,
        String.join(
            " ",
            MacroOptions.option("command", folder.job.word()),
            MacroOptions.option("folder", Recorder.fixPath(folder.from.getPath())),
            MacroOptions.option("out", Recorder.fixPath(folder.to.getPath())),
            MacroOptions.of(settings, FolderItem::offers)),
        false);
  }

  private static boolean offers(Key key) {
    return !key.namesSource() && !key.needsImageJ() && !key.hasStyle("directory");
  }

  private static String required(Map<String, String> options, String name, String example) {
    String value = options.remove(name);
    if (value == null || value.isEmpty() || value.equals(MacroOptions.NO_VALUE)) {
      throw new UsageException("Process Folder needs " + name + ", as in " + example + ".");
    }
    return value;
  }

  private static Job job(String word) {
    String words = Arrays.stream(Job.values()).map(Job::word).collect(Collectors.joining(", "));
    return Arrays.stream(Job.values())
        .filter(job -> job.word().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException("command must be one of " + words + ", not \"" + word + "\"."));
  }

  private static FolderRun askForFolders() {
    String[] names = Arrays.stream(Job.values()).map(FolderItem::name).toArray(String[]::new);
    String name = Prefs.get(PREFS + "command", name(Job.RECONSTRUCT));
    String from = Prefs.get(PREFS + "folder", "");
    String to = Prefs.get(PREFS + "out", "");
    String problem = "";
    while (true) {
      GenericDialog dialog = new GenericDialog(LABEL.replace("...", ""));
      dialog.addChoice("Command", names, name);
      dialog.addDirectoryField("Folder to read", from, 34);
      dialog.addDirectoryField("Save in folder", to, 34);
      dialog.addMessage("Next you choose the settings, and can try them on the first file.");
      if (!problem.isEmpty()) {
        dialog.addMessage(TextWrapping.wrap(problem, 80), null, new Color(176, 0, 0));
      }
      dialog.setOKLabel("Next");
      dialog.showDialog();
      if (dialog.wasCanceled()) {
        throw new CancellationException();
      }
      // Not getNextString and its like, which would write options of their own to the Recorder.
      int chosen = ((Choice) dialog.getChoices().get(0)).getSelectedIndex();
      Job job = Arrays.asList(Job.values()).get(chosen);
      name = name(job);
      from = ((TextField) dialog.getStringFields().get(0)).getText().trim();
      to = ((TextField) dialog.getStringFields().get(1)).getText().trim();
      Prefs.set(PREFS + "command", name);
      Prefs.set(PREFS + "folder", from);
      Prefs.set(PREFS + "out", to);
      try {
        if (from.isEmpty() || to.isEmpty()) {
          throw new UsageException("Choose both folders.");
        }
        return new FolderRun(job, new File(from), new File(to));
      } catch (InputException e) {
        problem = String.valueOf(e.getMessage());
      }
    }
  }

  private static String name(Job job) {
    return job.menuLabel().replace("CovTree ", "").replace("...", "")
        + (job.newCommand() instanceof PointCommand ? " (tables)" : " (images)");
  }

  private static CovTreeCommand askForSettings(FolderRun folder) {
    CovTreeCommand fixed = folder.newCommand();
    File example = folder.firstReadable();
    ImagePlus image = null;
    if (fixed instanceof PointCommand) {
      fixed.key("file").set(example.getPath());
    } else {
      image = ImageFiles.open(example);
      image.show();
    }
    String summary =
        String.format(
            Locale.ROOT,
            "OK does all %,d files in the folder \"%s\". The dialog shows %s.",
            folder.size(),
            folder.from.getName(),
            example.getName());
    String label = folder.job.menuLabel().replace("...", " (folder)");
    try {
      return CommandLauncher.askAndRemember(
          new DialogItem(fixed, label, summary, FolderItem::offers),
          image,
          settings -> folder.run(settings, true));
    } finally {
      if (image != null && !image.changes) {
        image.close();
      }
    }
  }
}
