package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.EVERYTHING;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.csv;
import static covtree.table.TableFiles.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of cells and transcripts, and the notes on pooled images and missing units. */
class TissueTablesTest {
  private static String notes(PointTable table) {
    return String.join("\n", table.notes());
  }

  @Test
  void positionsInAMosaicBeatThoseInAField() {
    String merscope =
        "global_x,global_y,global_z,x,y,fov\n1.5,2.5,0.0,70,80,0\n3.5,4.5,1.0,90,60,1\n";
    PointTable table = read(merscope, EVERYTHING);
    assertPoints(table, 1.5, 2.5, 3.5, 4.5);
    assertNoted(table, "numbers the focal planes");
    assertFalse(notes(table).contains("pools"));
    assertPoints(read(csv(table.toTable())), 1.5, 2.5, 3.5, 4.5);
    assertNoted(read(merscope, new PointRequest("x,y", "", "")), "pools 2", "where=fov == 0");
    assertFalse(notes(read("field,ra,dec\n1,2,3\n4,5,6\n")).contains("pools"));
    assertPoints(read("x_local_px,y_local_px,x_global_px,y_global_px\n1,2,3,4\n"), 3, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "TrackObjects_TrajectoryX_15,TrackObjects_TrajectoryY_15",
    "dX,dY",
    "x_step,y_step",
    "Δ x,Δ y",
    "Motion X,Motion Y"
  })
  void displacementsAreNoPositions(String x, String y) {
    assertRefused(
        () -> read("n," + x + "," + y + "\n1,0.5,-0.5\n"), "No columns are named as x and y");
  }

  @Test
  void aBoxGivesItsMiddleAndKeepsItsColumns() {
    String halo = "Object Id,XMin,XMax,YMin,YMax\n0,10,20,30,35\n1,0,2,4,6\n";
    PointTable table = read(halo, EVERYTHING);
    assertNoted(table, "x = the middle of \"XMin\" and \"XMax\"");
    assertEquals(
        "x,y,Object Id,XMin,XMax,YMin,YMax\n15,32.5,0,10,20,30,35\n1,5,1,0,2,4,6\n",
        csv(table.toTable()));
    assertPoints(read(halo, new PointRequest("x,y", "", "")), 15, 32.5, 1, 5);
    assertPoints(read(halo, new PointRequest("XMin,YMin", "", "")), 10, 30, 0, 4);
  }

  @Test
  void anImagesColumnIsXAndItsRowIsY() {
    assertPoints(read("row,col\n1,2\n"), 2, 1);
    String spot = "ACGTACGTACGTACGT-1,1,3,4,500,600\n";
    assertPoints(
        read(
            "barcode,in_tissue,array_row,array_col,pxl_row_in_fullres,pxl_col_in_fullres\n" + spot),
        600,
        500);
    assertPoints(
        read(spot + spot.replace(",1,3", ",0,3"), AUTOMATIC.where("in_tissue == 1")), 600, 500);
    // Beside any x and y, they are a well of a plate.
    assertPoints(read("Row,Column,Nucleus X,Nucleus Y\n1,2,3,4\n"), 3, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "Image,a.tif,b.tif,\"a.tif\"",
    "Label,a.tif:0001-0002,b.tif:7,\"a.tif\"",
    "FOV,3,4,3",
  })
  void pooledImagesAreNamedWithAConditionThatWorks(
      String column, String one, String other, String shown) {
    String text = column + ",x,y\n" + one + ",1,2\n" + other + ",3,4\n" + one + ",5,6\n";
    assertNoted(read(text), "pools 2 images or fields", " is " + shown + ", ");
    String advice = notes(read(text)).replaceFirst("(?s).*use where=([^\n]*)\\.\n.*", "$1");
    PointTable single = read(text, AUTOMATIC.where(advice));
    assertPoints(single, 1, 2, 5, 6);
    assertFalse(notes(single).contains("pools"));
    assertFalse(notes(read(text, AUTOMATIC.with(column))).contains("pools"));
  }

  @Test
  void missingUnitsAreNotedUntilOneIsGiven() {
    assertNoted(read("x,y\n1,2\n"), "have no unit", "unit=130nm");
    assertNoted(read("x [px],y [px]\n1,2\n"), "are in pixels", "unit=130nm");
    assertNoted(read("x,y,lpx\n1,2,3\n"), "camera pixels", "unit=130nm");
    assertEquals(1, read("x,y\n1,2\n", new PointRequest("", "nm", "")).notes().size());
    assertEquals(1, read("x [nm],y [nm]\n1,2\n").notes().size());
    assertEquals(1, read("ra,dec\n1,2\n").notes().size());
  }
}
