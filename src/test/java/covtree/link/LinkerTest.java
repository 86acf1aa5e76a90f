package covtree.link;

import static covtree.link.SimulatedMovie.WORKERS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import covtree.geometry.PointSet;
import covtree.link.PrecisionCheck.Verdict;
import covtree.link.SimulatedMovie.Row;
import covtree.task.Progress;
import covtree.task.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinkerTest {
  private static Emissions link(Localizations table) {
    return new Linker(true, true).link(table, WORKERS);
  }

  private static ChannelReport report(Emissions emissions) {
    return emissions.reports().get(0);
  }

  private static SimulatedMovie sparse(int dimensions) {
    return new SimulatedMovie(dimensions, 1).blinking(2000, 5000, 1000, 0.1);
  }

  @Test
  void anEmissionIsTheWeightedMeanOfItsRows() {
    double[] precisions = {3, 4, 4};
    Emissions found =
        link(
            new Localizations(new PointSet(2, new double[] {0, 0, 900, 900, 5, 10}))
                .frames(new double[] {1, 2, 2})
                .precisions(precisions, precisions));
    assertArrayEquals(new double[] {1.8, 3.6, 900, 900}, found.points().coordinates(), 1e-12);
    assertArrayEquals(new double[] {2.4, 2.4, 4, 4}, found.precisions(), 1e-12);
    assertArrayEquals(new double[] {7, 4}, found.sum(precisions));
    assertEquals(Verdict.UNCHECKED, report(found).lateral().verdict());
  }

  @Test
  void findsTheMoleculesAcrossGapsWithHonestPrecisions() {
    // The last movie has over a hundred rows a frame, so that its frames are searched by trees.
    for (SimulatedMovie movie :
        List.of(sparse(2), sparse(3), new SimulatedMovie(2, 2).blinking(2000, 30000, 40, 0.1))) {
      Emissions found = link(movie.stating(1, 1));
      assertEquals(2000, found.size(), 30);
      assertTrue(movie.falseLinks(found) < 0.005);
      assertEquals(Verdict.CONFIRMED, report(found).lateral().verdict());
      for (int axis = 0; axis < found.points().dimensions(); axis++) {
        assertEquals(1, movie.errorOverPrecision(found, axis), 0.1);
      }
    }
  }

  @Test
  void correctsAMisstatedPrecisionOnEachAxis() {
    SimulatedMovie movie = sparse(3);
    for (double[] factors : new double[][] {{0.6, 1.6}, {1.6, 0.6}, {13, 1}, {0.01, 0.01}}) {
      Emissions found = link(movie.stating(factors[0], factors[1]));
      assertEquals(1, report(found).lateral().factor() * factors[0], 0.05);
      assertEquals(1, report(found).axial().factor() * factors[1], 0.08);
      assertEquals(1, movie.errorOverPrecision(found, 0), 0.1);
      assertEquals(1, movie.errorOverPrecision(found, 2), 0.1);
    }
    Emissions kept = new Linker(false, false).link(movie.stating(2, 1), WORKERS);
    assertEquals(Verdict.CONTRADICTED, report(kept).lateral().verdict());
    assertEquals(movie.rows.size(), kept.size());
    assertEquals(0.5, movie.errorOverPrecision(kept, 0), 0.03);
  }

  @Test
  void chancePairsDoNotBiasTheCheck() {
    // Two rows in five have an unrelated row of the next frame within reach.
    SimulatedMovie movie = new SimulatedMovie(3, 3).blinking(4000, 400, 1000, 0);
    ChannelReport report = report(link(movie.stating(0.5, 0.5)));
    assertEquals(2, report.lateral().factor(), 0.1);
    assertEquals(2, report.axial().factor(), 0.15);
  }

  @Test
  void estimatesThePrecisionWithoutAColumnAndByPhotons() {
    SimulatedMovie movie = sparse(3);
    ChannelReport plain = report(new Linker(false, true).link(movie.withFrames(), WORKERS));
    assertEquals(Verdict.ESTIMATED, plain.lateral().verdict());
    assertEquals(10, plain.lateralPrecision(), 1.5);
    assertEquals(25, plain.axialPrecision(), 4);
    // Over a bright background, precision falls as the photons themselves, and not as their root.
    for (double power : new double[] {-2, -1}) {
      double[] photons = movie.column(row -> 1e5 * Math.pow(row.precision(), power));
      Emissions rows = new Linker(false, true).link(movie.withFrames().photons(photons), WORKERS);
      double misfit =
          IntStream.range(0, rows.size())
              .mapToDouble(i -> rows.precisions()[3 * i] / movie.rows.get(i).precision())
              .map(ratio -> Math.abs(Math.log(ratio)))
              .average()
              .orElseThrow();
      assertTrue(misfit < 0.06, power + ": " + misfit);
    }
  }

  @Test
  void saysWhenNothingRepeats() {
    SimulatedMovie movie = sparse(2);
    Localizations shuffled =
        movie.withFrames().frames(movie.column(row -> movie.random.nextInt(1000)));
    Emissions found = link(shuffled);
    assertEquals(Verdict.UNKNOWN, report(found).lateral().verdict());
    assertEquals(movie.rows.size(), found.size());
    assertEquals(0, Arrays.stream(found.precisions()).max().orElseThrow());
    double[] stated = movie.column(Row::precision);
    assertEquals(
        Verdict.UNCHECKED, report(link(shuffled.precisions(stated, stated))).lateral().verdict());
    // A scan: neighbors are in consecutive frames, but are not repeats.
    double[] places = movie.random.doubles(2L * stated.length, 0, 5000).toArray();
    double[] lines = IntStream.range(0, stated.length).mapToDouble(i -> places[2 * i]).toArray();
    Localizations scan = new Localizations(new PointSet(2, places));
    scan.frames(Arrays.stream(lines).map(x -> Math.floor(x / 50)).toArray());
    assertEquals(Verdict.UNKNOWN, report(link(scan)).lateral().verdict());
  }

  @Test
  void theWideStepsThatAnEarlierMergeLeftAreNotTakenForThePrecision() {
    SimulatedMovie movie = new SimulatedMovie(2, 5).blinking(4000, 5000, 2000, 0);
    List<Row> all = List.copyOf(movie.rows);
    movie.rows.clear();
    for (Row row : all) {
      Row last = movie.rows.isEmpty() ? null : movie.rows.get(movie.rows.size() - 1);
      if (last == null
          || Math.hypot(row.seen()[0] - last.seen()[0], row.seen()[1] - last.seen()[1]) > 30) {
        movie.rows.add(row);
      }
    }
    assertEquals(Verdict.UNCHECKED, report(link(movie.stating(1, 1))).lateral().verdict());
    assertEquals(Verdict.UNKNOWN, report(link(movie.withFrames())).lateral().verdict());
  }

  @Test
  void framesMayHaveAnySpacingAndRowsAnyOrder() {
    SimulatedMovie movie = sparse(2);
    double[] expected = link(movie.stating(1, 1)).points().coordinates();
    List<ToDoubleFunction<Row>> clocks =
        List.of(row -> 100 * row.frame() - 700, row -> Math.round(row.frame() * 33.33) / 1000.0);
    for (ToDoubleFunction<Row> clock : clocks) {
      Localizations table = movie.stating(1, 1).frames(movie.column(clock));
      Emissions found = new Linker(true, true).link(table, new Workers(1, Progress.SILENT));
      assertArrayEquals(expected, found.points().coordinates());
    }
    Collections.shuffle(movie.rows, movie.random);
    double[] shuffled = link(movie.stating(1, 1)).points().coordinates();
    Arrays.sort(expected);
    Arrays.sort(shuffled);
    assertArrayEquals(expected, shuffled, 1e-9);
  }

  @Test
  void neverLinksAcrossChannelsOrTimePoints() {
    SimulatedMovie movie = sparse(2);
    int[] codes = movie.random.ints(movie.rows.size(), 0, 2).toArray();
    for (Localizations table :
        List.of(
            movie.stating(1, 1).channels(codes),
            movie.stating(1, 1).timePoints(codes),
            movie.positions().traces(movie.molecules()).channels(codes),
            movie.positions().traces(movie.molecules()).timePoints(codes))) {
      Emissions found = link(table);
      assertTrue(found.size() < 0.75 * codes.length);
      for (int row = 0; row < codes.length; row++) {
        assertTrue(found.nextRow(row) < 0 || codes[found.nextRow(row)] == codes[row]);
      }
    }
  }

  @Test
  void beadsAndDenseClustersDoNotBecomeOneEmission() {
    SimulatedMovie movie = sparse(2).steady(new double[] {-500, -500}, 0, 1000, 1, 0);
    Emissions found = link(movie.stating(1, 1));
    assertEquals(1, report(found).lateral().factor(), 0.05);
    assertTrue(report(found).cuts() > 5);
    assertEquals(50, IntStream.range(0, found.size()).map(found::length).max().orElseThrow());

    Emissions crowded = link(sparse(2).blinking(1000, 40, 1000, 0).stating(1, 1));
    assertEquals(1000, crowded.size() - 2000, 250);
  }

  @Test
  void beadsThatHoldMostRowsDoNotSetTheTypicalPrecision() {
    SimulatedMovie movie = sparse(2);
    for (int bead = 1; bead <= 10; bead++) {
      movie.steady(new double[] {-500 * bead, -500}, 0, 1000, 0.8, 0);
    }
    // A failed fit, alone in its frame and too far off for its distance to be squared.
    movie.steady(new double[] {1e200, 0}, -1, 1, 10, 0);
    Emissions found = link(movie.stating(1, 1));
    assertEquals(0, report(found).huge());
    assertEquals(1, report(found).lateral().factor(), 0.05);
    assertEquals(
        2000,
        IntStream.range(0, found.size()).filter(i -> found.points().get(i, 1) > -400).count(),
        30);
  }

  @Test
  void aPileOfEqualRowsSaysNothingOfThePrecision() {
    double[] ones = new double[40_000];
    Arrays.fill(ones, 1);
    Localizations pile =
        new Localizations(new PointSet(2, new double[2 * ones.length]))
            .frames(IntStream.range(0, ones.length).mapToDouble(row -> row % 2).toArray())
            .precisions(ones, ones);
    Emissions found = link(pile);
    assertEquals(Verdict.UNCHECKED, report(found).lateral().verdict());
    assertTrue(found.size() >= ones.length / 2);
  }

  @Test
  void unusablePrecisionsAreCountedAndCostNoOtherRow() {
    SimulatedMovie movie = sparse(2);
    double[] stated = movie.column(Row::precision);
    double[] bad = {Double.NaN, 0, -1, 13_000, Double.POSITIVE_INFINITY};
    for (int i = 0; i < 50; i++) {
      stated[97 * i] = bad[i % bad.length];
    }
    Emissions found = link(movie.withFrames().precisions(stated, stated));
    assertEquals(30, report(found).missing());
    assertEquals(20, report(found).huge());
    assertEquals(Verdict.CONFIRMED, report(found).lateral().verdict());
    assertEquals(2020, found.size(), 30);
    assertTrue(Arrays.stream(found.precisions()).allMatch(value -> value > 0 && value < 110));
  }

  @Test
  void tracesGetTheirPrecisionFromTheirOwnScatterAndItsMemory() {
    for (double memory : new double[] {0, 0.5}) {
      SimulatedMovie movie = new SimulatedMovie(2, 4);
      for (int i = 0; i < 800; i++) {
        double precision = 4 * Math.exp(0.5 * movie.random.nextGaussian());
        double[] place = movie.random.doubles(2, 0, 100).toArray();
        movie.steady(place, 100 * i, 8 + movie.random.nextInt(40), precision, memory);
      }
      Emissions found = link(movie.positions().traces(movie.molecules()));
      assertEquals(800, found.size());
      assertEquals(1, movie.errorOverPrecision(found, 0), 0.15, "memory " + memory);
    }
  }
}
