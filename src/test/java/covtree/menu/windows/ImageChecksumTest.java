package covtree.menu.windows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import ij.IJ;
import ij.ImagePlus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImageChecksumTest {
  /** Java's own hash of a square of floats is the same after they have all been doubled. */
  @ParameterizedTest
  @ValueSource(strings = {"8-bit", "16-bit", "32-bit", "RGB"})
  void itChangesWithThePixelsTheirOwnerAndTheirPlaceOnTheSky(String type) {
    ImagePlus image = IJ.createImage("exposure", type + " black", 64, 64, 1);
    image.getProcessor().add(10);
    String first = ImageChecksum.of(image);
    assertEquals(first, ImageChecksum.of(image));
    assertNotEquals(first, ImageChecksum.of(image.duplicate()));

    image.getProcessor().multiply(2);
    String doubled = ImageChecksum.of(image);
    assertNotEquals(first, doubled);

    image.setProperty("Info", "CRVAL1  = 10");
    assertNotEquals(doubled, ImageChecksum.of(image));
  }
}
