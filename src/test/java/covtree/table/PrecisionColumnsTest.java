package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrecisionColumnsTest {
  private static final double NONE = Double.NaN;

  /** A table whose first row holds each column's number from 1, and whose z varies. */
  private static String numbered(String header) {
    int columns = header.split(",", -1).length;
    StringBuilder text = new StringBuilder(header);
    for (int row = 0; row < 2; row++) {
      for (int column = 1; column <= columns; column++) {
        text.append(column == 1 ? "\n" : ",").append(column + 100 * row);
      }
    }
    return text.toString();
  }

  private static PointTable withPrecision(String header, String unit, String precision) {
    return read(numbered(header), new PointRequest("", unit, "").withPrecision(precision));
  }

  private static void assertFirst(PointTable table, double... expected) {
    Precision precision = table.precision();
    assertNotNull(precision, table.headings().toString());
    double[] found =
        IntStream.range(0, expected.length).mapToDouble(axis -> precision.get(0, axis)).toArray();
    assertArrayEquals(expected, found, 1e-12, precision.describe());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ThunderSTORM; x [nm],y [nm],sigma [nm],uncertainty [nm]; ; 4; 4; NaN
          ThunderSTORM 3D; x [nm],y [nm],z [nm],sigma1 [nm],uncertainty_xy [nm],uncertainty_z [nm]; um; 0.005; 0.005; 0.006
          ThunderSTORM in pixels; x [px],y [px],uncertainty [nm]; 100nm; 3; 3; NaN
          Picasso; x,y,sx,sy,lpx,lpy; ; 5; 6; NaN
          Picasso 3D; x,y,z,sx,lpx,lpy,lpz; 100nm; 500; 600; 7
          Picasso converted; x [nm],y [nm],lpx,lpy; 100nm; 300; 400; NaN
          SMAP; xnm,ynm,znm,PSFxnm,locprecnm,locprecznm,photerr; um; 0.005; 0.005; 0.006
          SMAP by axis; xnm,ynm,xerrpix,yerrpix,locprecnm,xnmerr,ynmerr; ; 6; 7; NaN
          PYME; fitError_x0,fitError_y0,x,error_x,error_y,error_z,sig,fitError_sigma,y,z; nm; 4; 5; 6
          N-STORM; Xc,Yc,Zc,Width,Lateral Localization Accuracy; ; 5; 5; NaN
          Elyra; Position X [nm],Position Y [nm],Position Z [nm],Precision [nm],Precision Z [nm],PSF half width [nm]; ; 4; 4; 5
          ONI; X (nm),Y (nm),X precision (pix),Y precision (pix),X precision (nm),Y precision (nm),PSF Sigma X (pix); ; 5; 6; NaN
          ONI CODI; x (nm),y (nm),sigmaX (nm),var x (nm^2),a,b,c,d,var y (nm^2); um; 0.002; 0.003; NaN
          rapidSTORM; Position x [nm],Position x-uncertainty [nm],Position y [nm],Position y-uncertainty [nm]; ; 2; 4; NaN
          DECODE; x [px],y [px],z [nm],phot,x_sig,y_sig,z_sig,phot_sig; 100nm; 500; 600; 7
          DoM; X_(nm),X_loc_error(nm),Y_(nm),Y_loc_error(nm),SD_X_(nm),SD_X_error(nm); ; 2; 4; NaN
          """)
  void autoFindsEachProgramsColumnsAndUnits(
      String program, String header, @Nullable String unit, double x, double y, double z) {
    for (String spelled : List.of(header, header.toUpperCase(Locale.ROOT))) {
      PointTable table = withPrecision(spelled, unit == null ? "" : unit, "auto");
      assertFirst(table, x, y, z);
      assertTrue(table.preview().hasPrecision(), program);
    }
  }

  @Test
  void autoTakesNoWidthAndNoOtherError() {
    String others =
        "sigma [nm],sigma_x [nm],sigma_y [nm],sx,sy,sig,x_sig,y_sig,PSFxnm,PSFynm,PSF half width"
            + " [nm],Width,xxVar,yyVar,var_x,var_y,error,accuracy,fitError_sigma,z_err,precision"
            + " [%],x_std,y_std";
    PointTable table = withPrecision("x,y," + others, "", "auto");
    assertNull(table.precision());
    assertFalse(table.preview().hasPrecision());
  }

  @Test
  void columnsAndNumbersCanBeGiven() {
    String solid = "x [nm],y [nm],z [nm],a,b [um],dy_y";
    assertFirst(withPrecision(solid, "um", "a"), 0.004, 0.004, 0.004);
    assertFirst(withPrecision(solid, "", "#4,b"), 4, 4, 5000);
    assertFirst(withPrecision(solid, "", "a,dy_y"), 4, 6, NONE);
    assertFirst(withPrecision(solid, "um", "0.5,20nm,a"), 0.5, 0.02, 0.004);
    assertFirst(read("x,y,z\n1,2,0\n", AUTOMATIC.withPrecision("3,4")), 3, 4, NONE);
    assertNull(withPrecision("x,y,lpx,lpy", "", "none").precision());
    assertNoted(withPrecision("x,y,sigma", "", "sigma"), "sounds like the width");
    for (String wrong : List.of("0", "-3nm", "a,,b", "1,2,3,4")) {
      assertRefused(() -> AUTOMATIC.withPrecision(wrong), "precision must be");
    }
  }

  @Test
  void followsTheAxesOfASideView() {
    PointRequest side = new PointRequest("x,z", "", "").withPrecision("auto");
    PointTable table = read(numbered("x,y,z,uncertainty_xy,uncertainty_z"), side);
    assertFirst(table, 4, 5);
    assertEquals("\"uncertainty_xy\" for x, \"uncertainty_z\" for y", table.precision().describe());
  }

  @Test
  void unitsThatDoNotConvertAreRefused() {
    assertRefused(() -> withPrecision("x [px],y [px],uncertainty [nm]", "", "auto"), "unit=130nm");
    assertRefused(() -> withPrecision("x,y,uncertainty [nm]", "", "auto"), "have no unit");
    assertRefused(() -> withPrecision("x [nm],y [nm],lpx,lpy", "", "auto"), "is in pixel");
  }

  @Test
  void decodesCommentsGiveItsUnitsAndPixelSize() {
    String text =
        "# DECODE EmitterSet\n# {\"xy_unit\": \"px\", \"px_size\": [100.0, 120.0]}\n"
            + numbered("x,y,z,phot,x_sig,y_sig,z_sig");
    PointTable table = read(text, AUTOMATIC.withPrecision("auto"));
    assertPoints(table, 100, 240, 3, 10100, 12240, 103);
    assertEquals("nm", table.unit());
    assertFirst(table, 500, 720, 7);
    assertFalse(table.preview().needsPixelSize());
    assertFirst(read(text, new PointRequest("", "um", "").withPrecision("auto")), 0.5, 0.72, 0.007);
    PointTable overridden = read(text, new PointRequest("", "10nm", ""));
    assertPoints(overridden, 10, 20, 3, 1010, 1020, 103);
    assertNoted(overridden, "100 by 120 nm", "used instead");
    assertPoints(read(text, new PointRequest("x,y", "px", "")), 1, 2, 101, 102);
  }

  @Test
  void aBadCellCostsNoPoint() {
    PointTable table =
        read(
            "x,y,precision\n1,1,5\n2,2,\n3,3,-1\n,4,6\n5,5,inf\n6,6,0\n7,7,8\n",
            AUTOMATIC.withPrecision("auto"));
    double[] found =
        IntStream.range(0, 6).mapToDouble(point -> table.precision().get(point, 1)).toArray();
    assertArrayEquals(new double[] {5, NONE, NONE, NONE, 0, 8}, found);
  }

  @Test
  void tracesAndPhotonsAreReadOnlyIfAskedFor() {
    String text =
        "x,y,tid,name,intensity [photon]\n1,1,25,b,10\n2,2,25,a,20\n3,3,,b,30\n4,4,7,,40\n";
    assertNull(read(text).traces());
    assertNull(read(text).photons());
    assertEquals("tid", read(text).preview().traceColumn());
    assertArrayEquals(new int[] {0, 0, -1, 1}, read(text, AUTOMATIC.withTrace("auto")).traces());
    assertArrayEquals(new int[] {0, 1, 0, -1}, read(text, AUTOMATIC.withTrace("Name")).traces());
    assertArrayEquals(new double[] {10, 20, 30, 40}, read(text, AUTOMATIC.withPhotons()).photons());
    assertNull(read("x,y,intensity [ADU]\n1,2,3\n", AUTOMATIC.withPhotons()).photons());
  }
}
