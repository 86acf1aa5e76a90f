package covtree.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.demo.Sample;
import covtree.imagej.io.ImageFiles;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @TempDir Path in;
  @TempDir Path out;

  @Test
  void rebuildsTheImage() throws IOException {
    ImagePlus small = Sample.GALAXY.image().resize(48, 48, "average");
    small.getCalibration().xOrigin = 7;
    Path file = Files.write(in.resolve("my sky.tif"), new FileSaver(small).serialize());
    Run.of("demo", file, "--out", out).succeeds("--k=410", "my sky-sheet.png");

    List<String> points = Files.readAllLines(out.resolve("my sky-points.csv"));
    assertEquals(1 + 44_081, points.size());
    assertEquals(points.subList(0, 1 + 4_401), Files.readAllLines(out.resolve("my sky-tenth.csv")));
    for (String method : List.of("gather", "scatter", "auto", "all-auto")) {
      double likeness =
          correlation(small.getProcessor(), open(method + "-density.tif").getProcessor());
      assertTrue(likeness > 0.7, method + " " + likeness);
    }
    assertEquals(ImagePlus.COLOR_RGB, open("sheet.png").getType());
  }

  @Test
  void namesABadImageOrCall() throws IOException {
    Path black = Files.writeString(in.resolve("black.pgm"), "P2 2 2 255 0 0 0 0\n");
    Run.of("demo", black, "--out", out).fails(1, "black.pgm is blank");
    Run.of("demo", in.resolve("absent.tif"), "--out", out).fails(1, "absent.tif");
    Run.of("demo", "one.tif", "two.tif").fails(2, "two.tif");
  }

  @Test
  void writesTheSamples() throws IOException {
    Run.of("samples", "--out", out).succeeds();
    assertEquals(
        Arrays.stream(Sample.values()).map(Sample::fileName).collect(Collectors.toSet()),
        Run.outputs(out).keySet());
  }

  private ImagePlus open(String ending) {
    return ImageFiles.open(out.resolve("my sky-" + ending).toFile());
  }

  private static double correlation(ImageProcessor a, ImageProcessor b) {
    double sum = 0;
    for (int i = 0; i < a.getPixelCount(); i++) {
      sum += (double) a.getf(i) * b.getf(i);
    }
    double covariance = sum / a.getPixelCount() - a.getStats().mean * b.getStats().mean;
    return covariance / (a.getStats().stdDev * b.getStats().stdDev);
  }
}
