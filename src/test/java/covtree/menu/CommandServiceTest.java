package covtree.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.command.Job;
import covtree.command.ReconstructCommand;
import covtree.command.SampleCommand;
import covtree.command.UsageException;
import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;
import org.scijava.module.ModuleItem;
import org.scijava.module.ModuleRunner;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginService;

class CommandServiceTest {
  private final Context context = new Context(CommandService.class);
  private final CommandService commands = context.service(CommandService.class);
  private final ImagePlus ramp = IJ.createImage("ramp.tif", "8-bit ramp", 32, 32, 1);

  @AfterEach
  void close() {
    WindowManager.setTempCurrentImage(null);
    context.dispose();
  }

  @Test
  void everyCommandIsValidHeadlessOutOfTheMenusAndRemembersNothing() {
    for (Job job : Job.values()) {
      CommandInfo info = commands.getCommand(job.newCommand().getClass());
      assertEquals(List.of(), info.getProblems());
      assertTrue(info.canRunHeadless() && info.getMenuPath().isEmpty(), job.word());
      info.inputs().forEach(input -> assertFalse(input.isPersisted(), input.getName()));
    }
  }

  @Test
  void aScriptGetsOutputsNotesAndFiles(@TempDir File folder) throws Exception {
    CommandModule module =
        commands
            .run(
                SampleCommand.class,
                true,
                "image",
                ramp,
                "count",
                "25",
                "outputs",
                "points,overlay",
                "out",
                folder.getPath())
            .get();
    Map<?, ?> results = (Map<?, ?>) module.getOutput("results");
    assertEquals(List.of("points", "overlay"), List.copyOf(results.keySet()));
    assertEquals(25, assertInstanceOf(ResultsTable.class, results.get("points")).size());
    assertTrue(module.getOutput("notes").toString().contains("ramp-points.csv"));
    assertTrue(new File(folder, "ramp-points.csv").isFile());
    assertNull(ramp.getOverlay());
  }

  @Test
  void aValueOutOfRangeIsRefusedWithoutTheBridge() {
    context.service(LogService.class).setLevel(LogLevel.NONE);
    var run = commands.run(SampleCommand.class, false, "image", ramp, "count", 0);
    Throwable wrapper = assertThrows(ExecutionException.class, run::get).getCause();
    assertInstanceOf(UsageException.class, wrapper.getCause());
  }

  @Test
  void aScriptPassesATableAndAnImageAsObjects() throws Exception {
    ResultsTable table = new ResultsTable();
    table.setValues("x", new double[] {3.5, 3.5, 20.5});
    table.setValues("y", new double[] {4.5, 4.5, 9.5});
    CommandModule module =
        commands
            .run(
                ReconstructCommand.class, true, "table", table, "like", ramp, "method", "histogram")
            .get();
    ImagePlus density = (ImagePlus) ((Map<?, ?>) module.getOutput("results")).get("density");
    assertEquals(32, density.getWidth());
    assertEquals(2, density.getProcessor().getf(3, 4));
  }

  @Test
  void anImageThatCannotBeConvertedIsNotReplacedByTheActiveOne() throws Exception {
    SampleCommand command = new SampleCommand();
    CommandModule module = new CommandModule(commands.getCommand(SampleCommand.class), command);
    context.inject(module);
    module.setInput("image", ArrayImgs.floats(4, 4));
    WindowManager.setTempCurrentImage(ramp);
    new ScriptInputs().process(module);
    String message = assertThrows(UsageException.class, command::run).getMessage();
    assertTrue(String.valueOf(message).contains("ArrayImg cannot be converted"), message);
  }

  @Test
  void preprocessingLeavesFijiNothingToAskFor() throws Exception {
    WindowManager.setTempCurrentImage(ramp);
    CommandModule module = (CommandModule) commands.getCommand(SampleCommand.class).createModule();
    context.inject(module);
    var preprocessors =
        context.service(PluginService.class).createInstancesOfType(PreprocessorPlugin.class);
    assertNull(new ModuleRunner(context, module, preprocessors, List.of()).preProcess());
    for (ModuleItem<?> input : module.getInfo().inputs()) {
      assertTrue(module.isInputResolved(input.getName()), input.getName());
    }
    assertEquals(ramp, module.getInput("image"));
    assertNull(module.getInput("channel"), "an unset key stays unset");
  }

  @Test
  void aCancelledRunHasNoResultsAndNoFiles(@TempDir File folder) {
    SampleCommand command = new SampleCommand();
    command.setImage(ramp);
    command.key("out").set(folder.getPath());
    command.cancel("enough");
    command.run();
    assertEquals("enough", command.getCancelReason());
    assertEquals(Map.of(), command.lastRun().outputs());
    assertEquals(0, folder.list().length);
  }

  @Test
  void theManualsScriptsRun() throws IOException {
    List<String> scripts = Manual.blocks("groovy");
    assertFalse(scripts.isEmpty());
    for (String script : scripts) {
      StringWriter printed = new StringWriter();
      Binding parameters = new Binding();
      parameters.setVariable("commands", commands);
      parameters.setVariable("image", IJ.openImage("sample-images/scene.png"));
      parameters.setVariable("out", new PrintWriter(printed));
      new GroovyShell(parameters).evaluate(script.replaceAll("(?m)^#@.*", ""));
      assertTrue(printed.toString().contains("Made 200 regions"), printed.toString());
    }
  }
}
