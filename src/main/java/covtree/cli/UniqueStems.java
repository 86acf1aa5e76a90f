package covtree.cli;

import covtree.command.save.OutputStems;
import java.io.File;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Gives each input a stem of its own. Inputs that share one take their extension, their folders or
 * both, whichever is the least that tells them apart, and failing that a number.
 */
final class UniqueStems {
  private static final int MOST_FOLDERS = 6;

  private UniqueStems() {}

  static void assign(List<BatchInput> inputs) {
    Map<String, List<BatchInput>> groups = new LinkedHashMap<>();
    for (BatchInput input : inputs) {
      input.stem = OutputStems.ofFile(input.file.getName());
      if (input.problem.isEmpty()) {
        groups.computeIfAbsent(folded(input.stem), stem -> new ArrayList<>()).add(input);
      }
    }
    Set<String> taken = new HashSet<>(groups.keySet());
    for (List<BatchInput> group : groups.values()) {
      if (group.size() > 1 && !nameApart(group, taken)) {
        number(group, taken);
      }
    }
  }

  private static boolean nameApart(List<BatchInput> group, Set<String> taken) {
    for (int detail = 1; detail <= 2 * MOST_FOLDERS + 1; detail++) {
      List<String> stems = new ArrayList<>();
      Set<String> free = new HashSet<>();
      for (BatchInput input : group) {
        String stem = detailed(input.place, detail / 2, detail % 2 == 1);
        stems.add(stem);
        if (!taken.contains(folded(stem))) {
          free.add(folded(stem));
        }
      }
      if (free.size() == group.size()) {
        for (int i = 0; i < group.size(); i++) {
          group.get(i).stem = stems.get(i);
        }
        return taken.addAll(free);
      }
    }
    return false;
  }

  private static String detailed(File file, int folders, boolean withExtension) {
    String stem = OutputStems.ofFile(file.getName());
    StringBuilder name = new StringBuilder(stem);
    if (withExtension) {
      name.append(file.getName().substring(stem.length()).replace('.', '_'));
    }
    File folder = file.getParentFile();
    for (int i = 0; i < folders && folder != null; i++, folder = folder.getParentFile()) {
      name.insert(0, folder.getName() + "_");
    }
    return name.toString();
  }

  private static void number(List<BatchInput> group, Set<String> taken) {
    int number = 1;
    for (BatchInput input : group) {
      while (!taken.add(folded(input.stem + "_" + number))) {
        number++;
      }
      input.stem += "_" + number++;
    }
  }

  /** The disks of Macs and Windows take two spellings of a name for one file. */
  private static String folded(String stem) {
    boolean ascii = stem.chars().allMatch(c -> c < 0x80); // spares loading the Unicode tables
    return (ascii ? stem : Normalizer.normalize(stem, Normalizer.Form.NFC))
        .toLowerCase(Locale.ROOT);
  }
}
