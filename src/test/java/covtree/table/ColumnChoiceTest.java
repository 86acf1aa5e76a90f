package covtree.table;

import static covtree.table.TableFiles.AUTOMATIC;
import static covtree.table.TableFiles.assertNoted;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.assertRefused;
import static covtree.table.TableFiles.read;
import static covtree.table.TableFiles.withReader;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import covtree.task.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnChoiceTest {
  private static final String STORM =
      "Channel Name,X,Y,Xc,Yc,Zc,Frame,Photons\nred,1,2,3,4,5,7,90\ngreen,6,7,8,9,0,,80\n";

  private static PointRequest columns(String columns) {
    return new PointRequest(columns, "", "");
  }

  private static PointRequest unit(String unit) {
    return new PointRequest("", unit, "");
  }

  @Test
  void saysWhichColumnsItTook() {
    assertNoted(
        read(STORM), "2 points in 3D", "x = \"Xc\", y = \"Yc\", z = \"Zc\", frame = \"Frame\"");
  }

  @Test
  void columnsGoByNameOrNumberAndTwoProject() {
    assertPoints(read(STORM, columns("X,Y")), 1, 2, 6, 7);
    assertPoints(read(STORM, columns("x,y")), 3, 4, 8, 9);
    assertPoints(read(STORM, columns("photons, 2")), 90, 1, 80, 6);
    assertPoints(read("X (µm),Y (µm)\n1,2\n", columns("y [um],x [um]")), 2, 1);
    assertPoints(read("1,2,3\n4,6,5\n", columns("x,z")), 1, 3, 4, 5);
    assertRefused(() -> read(STORM, columns("X,depth")), "\"depth\"", "8 \"Photons\"");
    assertRefused(() -> read(STORM, columns("X,2")), "twice");
    assertRefused(() -> columns("x"), "two or three");
  }

  @Test
  void whatIsAmbiguousIsAsked() {
    assertRefused(() -> read("x1,y1,x2,y2\n1,2,3,4\n"), "columns=x1,y1 or columns=x2,y2");
    assertRefused(() -> read("x,y,x,y\n1,2,3,4\n"), "Choose columns=1,2 or columns=3,4.");
    assertRefused(() -> read("x,y,z,x,y,z\n1,2,3,4,5,6\n"), "columns=1,2,3 or columns=4,5,6.");
    assertRefused(() -> read("Area,Mean\n1,2\n"), "1 \"Area\", 2 \"Mean\"", "columns=");
    assertRefused(() -> read("sigma_x,sigma_y\n1,2\n"), "columns=");
    assertRefused(() -> read("1 2 3 4\n5 6 7 8\n"), "1, 2, 3, 4", "columns=");
    assertRefused(() -> read("1,5.5,6\n2,7,8\n3,1,1\n4,2,9\n"), "row number");
    assertRefused(() -> read("0 5.5 6\n0 7 8\n2 1 1\n2 2 9\n"), "a frame");
    assertRefused(() -> read("This is page 1 of 2\n"), "columns=");
  }

  @Test
  void aConstantOrEmptyZMeans2D() {
    assertPoints(read("x,y,z\n1,2,7\n3,4,7\n"), 1, 2, 3, 4);
    assertPoints(read("x,y,z\n1,2,\n3,4,NaN\n"), 1, 2, 3, 4);
    assertPoints(read("x [px],y [px],z [nm]\n1,2,0\n3,4,0\n"), 1, 2, 3, 4);
  }

  @Test
  void axesAreConvertedToOneUnitOnce() {
    PointTable table = read("x [µm],y [µm],z [nm]\n1,2,300\n3,4,9\n");
    assertPoints(table, 1, 2, 0.3, 3, 4, 0.009);
    assertNoted(table, "z from nm to µm");
    assertPoints(read(TableFiles.csv(table.toTable())), 1, 2, 0.3, 3, 4, 0.009);
  }

  @Test
  void unitNamesConvertsOrScales() {
    assertEquals("µm", read("x,y\n1,2\n", unit("um")).unit());
    assertPoints(read("x,y\n1,2\n", unit("um")), 1, 2);
    assertPoints(read("x [um],y [um]\n1,2\n", unit("nm")), 1000, 2000);
    String mixed = "x [px],y [px],z [um]\n1,2,3\n4,5,6\n";
    assertPoints(read(mixed, unit("100 nm")), 100, 200, 3000, 400, 500, 6000);
    assertPoints(read("x,y,z\n1,2,3\n4,5,6\n", unit("10nm,10nm,nm")), 10, 20, 3, 40, 50, 6);
    assertRefused(() -> read(mixed), "unit=130nm", "columns=x,y");
    assertRefused(() -> read(mixed, unit("nm")), "x is in pixel");
    assertRefused(() -> read("x [nm],y [nm]\n1,2\n", unit("deg")), "cannot be converted");
    for (String wrong : List.of("130", "0nm", "-1nm", "nm,,nm", "nm,nm,nm,nm")) {
      assertRefused(() -> unit(wrong), "unit must be");
    }
  }

  @Test
  void picassosUnstatedUnitsAreNotMixedSilently() {
    String text = "x,y,z,lpx,lpy\n1,2,30,0.1,0.1\n3,4,50,0.1,0.1\n";
    assertNoted(read(text), "camera pixels");
    assertPoints(read(text, unit("100nm")), 100, 200, 30, 300, 400, 50);
  }

  @Test
  void framesCanBeChosenOrLeftOutAndHaveNoGaps() {
    assertArrayEquals(new double[] {7, 7}, read(STORM).frames());
    assertArrayEquals(new double[] {90, 80}, read(STORM, new PointRequest("", "", "8")).frames());
    assertNull(read(STORM, new PointRequest("", "", "None")).frames());
    assertNull(read("x,y,t\n1,2,0.5\n").frames());
  }

  @Test
  void extraColumnsFollowTheKeptRows() {
    PointTable table =
        read(
            "x,y,Ch,w\n1,2,10,5\n,2,7,6\n3,4,red,bad\n5,6,9,8\n7,8,10.0,9\n",
            AUTOMATIC.with("channel", "W", ""));
    assertArrayEquals(new double[] {5, Double.NaN, 8, 9}, table.column("W").numbers());
    ColumnValues.Groups groups = table.column("channel").groups();
    assertEquals(List.of("9", "10", "red"), groups.labels());
    assertArrayEquals(new int[] {1, 2, 0, 1}, groups.codes());
  }

  @Test
  void aSecondTableTakesTheUnitAndDimensionsOfTheFirst() {
    PointTable solid = read("x [nm],y [nm],z [nm]\n1,2,3\n4,5,6\n");
    assertPoints(matching("x [um],y [um],z [um]\n1,2,3\n", solid), 1000, 2000, 3000);
    assertPoints(matching("x,y,z\n1,2,3\n4,5,6\n", read("x,y\n1,2\n")), 1, 2, 4, 5);
    assertRefused(() -> matching("x,y\n1,2\n", solid), "no z column");
  }

  private static PointTable matching(String text, PointTable first) {
    return withReader(
        text.getBytes(UTF_8), reader -> reader.readMatching(first, AUTOMATIC, Workers.allCores()));
  }

  @Test
  void aPreviewListsNamesThatTheKeysAccept() {
    byte[] text = "\"a,b\",x,y,n,n\n1,2,3,4,5\n".getBytes(UTF_8);
    ColumnPreview preview = withReader(text, reader -> reader.preview(AUTOMATIC));
    assertEquals(List.of("1", "x", "y", "4", "5"), preview.names());
    assertEquals(List.of("x", "y"), preview.coordinates());
    ColumnPreview undecided = withReader(text, reader -> reader.preview(columns("n,x")));
    assertEquals(preview.names(), undecided.names());
    assertEquals(List.of(), undecided.coordinates());
  }
}
