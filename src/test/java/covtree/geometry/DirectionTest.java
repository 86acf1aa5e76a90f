package covtree.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DirectionTest {
  @Test
  void eitherEndOfAnAxisGivesTheAnglesThatItWasMadeFrom() {
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      double angle = random.nextDouble(0.001, 179.999);
      double elevation = random.nextDouble(-89.9, 89.9);
      double end = random.nextBoolean() ? 1 : -1;
      double level = end * Math.cos(Math.toRadians(elevation));
      double x = level * Math.cos(Math.toRadians(angle));
      double y = -level * Math.sin(Math.toRadians(angle));
      double z = end * Math.sin(Math.toRadians(elevation));
      assertEquals(angle, Direction.angle(x, y), 1e-9);
      assertEquals(angle, Direction.quickAngle(x, y), 1e-5);
      assertEquals(elevation, Direction.elevation(x, y, z), 1e-9);
      assertEquals(elevation, Direction.quickElevation(x, y, z), 1e-5);
    }
  }

  @Test
  void anAngleThatRoundsTo180IsTheOtherEndAt0() {
    assertEquals(0f, Direction.quickAngle(-0.6, -1e-9));
    assertEquals(-30, Direction.quickElevation(-Math.sqrt(0.75), -1e-9, 0.5), 1e-5);
    assertEquals(0f, Direction.quickAngle(0, 0));
    assertEquals(90f, Direction.quickElevation(0, 0, 1));
  }
}
