package covtree.menu.windows;

import static org.junit.jupiter.api.Assertions.assertEquals;

import covtree.command.Job;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyLabelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "like sets the grid, so leave out bounds and timebins. | \"Same grid as\" sets the grid, so"
            + " leave out \"Bounds\" and \"Time bins\".",
        "Use method=histogram, or set overwrite=true. | Use \"Method\" = histogram, or set"
            + " \"Replace saved files\" on.",
        "Give it, as in unit=130nm. | Give it, as in \"Camera pixel size\" = 130.",
        "It is 3D, but bounds is not. Leave them out with where. | It is 3D, but \"Bounds\" is not."
            + " Leave them out with \"Only rows where\".",
        "Use a smaller k | Use a smaller \"Neighbors (k)\"",
        "It looks like a table with time in it, out of a file. | It looks like a table with time in"
            + " it, out of a file.",
        "There is no file /data/k=3/\"use like.\" here | There is no file /data/k=3/\"use like.\""
            + " here",
        "Took frame = \"time\". | Took frame = \"time\"."
      })
  void keysBecomeLabelsAndEverydayWordsStay(String message, String shown) {
    assertEquals(shown, KeyLabels.inDialogWords(message, Job.RECONSTRUCT.newCommand()));
  }
}
