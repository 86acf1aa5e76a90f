package covtree.table;

import static covtree.table.TableFiles.EVERYTHING;
import static covtree.table.TableFiles.assertPoints;
import static covtree.table.TableFiles.csv;
import static covtree.table.TableFiles.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Made-up rows under the headers that each program writes. */
class ProgramsTest {
  /**
   * In the row, X, Y and Z stand for the coordinates, F for the frame, C for the channel and N for
   * the row's number. Any other number is a decoy.
   */
  record Program(String name, String unit, String header, String row, String footer) {
    Program(String name, String unit, String header, String row) {
      this(name, unit, header, row, "");
    }

    String text() {
      return header
          + "\n"
          + fill("1", "10.5", "20.25", "-3.5", "4")
          + fill("2", "11.75", "21", "6.5", "8")
          + footer;
    }

    private String fill(String number, String x, String y, String z, String frame) {
      return row.replace("N", number)
              .replace("X", x)
              .replace("Y", y)
              .replace("Z", z)
              .replace("F", frame)
              .replace("C", "2")
          + "\n";
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static String field(String identifier, String unit) {
    return "<field identifier=\"" + identifier + "\" semantic=\"a, b\" unit=\"" + unit + "\" />";
  }

  static Stream<Program> programs() {
    return Stream.of(thunderAndRapidStorm(), otherLocalizers(), imageAnalysers(), others())
        .flatMap(s -> s);
  }

  private static Stream<Program> thunderAndRapidStorm() {
    String open = "<localizations insequence=\"true\">";
    String x = field("Position-0-0", "nanometer");
    String y = field("Position-1-0", "nanometer");
    String frame = field("ImageNumber-0-0", "frame");
    String close = "</localizations>";
    return Stream.of(
        new Program(
            "ThunderSTORM",
            "nm",
            "\"id\",\"frame\",\"x [nm]\",\"y [nm]\",\"z [nm]\",\"uncertainty_z [nm]\"",
            "N,F.0,X,Y,Z,7.5"),
        new Program(
            "ThunderSTORM, header in one cell",
            "pixel",
            "\"id,\"\"frame\"\",\"\"x [px]\"\",\"\"y [px]\"\"\"",
            "N,F,X,Y"),
        new Program(
            "rapidSTORM",
            "nm",
            "# "
                + open
                + x
                + field("Position-0-0-uncertainty", "nanometer")
                + y
                + field("Position-2-0", "nanometer")
                + frame
                + close,
            "X 9.5 Y Z F"),
        new Program(
            "rapidSTORM tracks",
            "nm",
            "# " + open + x + y + frame + open + x + y + close + close,
            "X Y F 1 77 78"));
  }

  private static Stream<Program> otherLocalizers() {
    return Stream.of(
        new Program(
            "N-STORM",
            "",
            "Channel Name\tX\tY\tXc\tYc\tFrame\tZ\tZc\tXw\tYw\tXwc\tYwc",
            "C\t1N\t2N\tX\tY\tF\tN\tZ\t5\t6\t7\t8"),
        new Program("N-STORM, few columns", "", "X\tY\tXc\tYc", "1N\t2N\tX\tY"),
        new Program(
            "Elyra",
            "nm",
            "Index\tFirst Frame\tNumber Frames\tPosition X [nm]\tPosition Y [nm]\tPosition Z [nm]"
                + "\tPrecision Z [nm]\tChannel\tZ Slice",
            "N\tF\t1\tX\tY\tZ\t9\tC\tN",
            "\0\r\r\nVoxelSizeX : 0.1 µm\r\r\nSizeX : 32\r\r\n\r\nROI List : \r\r\n"),
        new Program(
            "ONI",
            "nm",
            "Channel,Frame,X raw (nm),Y raw (nm),X (pix),Y (pix),Z (pix),X (nm),Y (nm),Z (nm),X"
                + " precision (nm),Y precision (nm),PSF Sigma X (pix),PSF Sigma Y (pix)",
            "C,F,1,2,3,4,N,X,Y,Z,5,6,7,8"),
        new Program(
            "ONI CODI",
            "nm",
            "channelIndex,frameIndex,x (nm),y (nm),z (nm),var x (nm^2),var y (nm^2)",
            "C,F,X,Y,0,1,2"),
        new Program(
            "SMAP",
            "nm",
            "xpix,ypix,xnmerr,ynmerr,PSFxnm,PSFynm,frame,xnm,ynm,znm,channel",
            "1,2,3,4,5,6,F,X,Y,Z,C"),
        new Program(
            "Picasso",
            "",
            ",frame,x,y,photons,sx,sy,lpx,lpy,x_pick_rot,y_pick_rot",
            "N,F,X,Y,900,1,2,3,4,5,6"),
        new Program(
            "PYME",
            "",
            "#A, fitResults_x0, fitResults_y0, x_raw, y_raw, error_x, error_y, y, x, z, t, probe",
            "9, 1, 2, 3, 4, 5, 6, Y, X, Z, F, C"),
        new Program("PYME, tabs", "", "#error_x\tx\ty\ttIndex", "1\tX\tY\tF"),
        new Program(
            "DoM",
            "nm",
            "X_(px)\tY_(px)\tFrame_Number\tX_(nm)\tX_loc_error(nm)\tY_(nm)\tY_loc_error(nm)",
            "1\t2\tF\tX\t3\tY\t4"),
        new Program(
            "settings above",
            "pixel",
            "Width\tHeight\tPlanes\n"
                + "512\t512\t90\n"
                + "First frame\tX position (pixel)\tY position (pixel)",
            "F\tX\tY"));
  }

  private static Stream<Program> imageAnalysers() {
    return Stream.of(
        new Program(
            "TrackMate",
            "µm",
            "LABEL,POSITION_X,POSITION_Y,POSITION_Z,POSITION_T,FRAME,ELLIPSE_X0,ELLIPSE_Y0\n"
                + "Label,X,Y,Z,T,Frame,El. x0,El. y0\n"
                + "Label,X,Y,Z,T,Frame,x0,y0\n"
                + ",(micron),(micron),(micron),(sec),,(micron),(micron)",
            "idN,X,Y,Z,0.N,F,1,2"),
        new Program(
            "TrackMate edges",
            "",
            "LABEL,DISPLACEMENT,EDGE_X_LOCATION,EDGE_Y_LOCATION,EDGE_Z_LOCATION",
            "a → b,1,X,Y,0"),
        new Program(
            "QuPath",
            "µm",
            "Image\tName\tCentroid X µm\tCentroid Y µm\tNucleus: Area µm^2\tAtlas_X\tAtlas_Y"
                + "\tAtlas_Z",
            "slide 1 2.tif\t\tX\tY\t31\t1\t2\tN"),
        new Program(
            "QuPath, pixels", "pixel", "Class\tCentroid X px\tCentroid Y px", "tumor\tX\tY"),
        new Program(
            "CellProfiler",
            "",
            "ImageNumber,ObjectNumber,AreaShape_BoundingBoxMaximum_X,AreaShape_BoundingBoxMaximum_Y,AreaShape_Center_X,AreaShape_Center_Y,Location_CenterMassIntensity_X_DNA,Location_CenterMassIntensity_Y_DNA,Location_Center_X,Location_Center_Y,Location_Center_Z",
            "F,N,1,2,3,4,5,6,X,Y,0"),
        new Program(
            "CellProfiler, two headers",
            "",
            "Image,Nuclei,Nuclei\nImageNumber,Location_Center_X,Location_Center_Y",
            "F,X,Y"),
        new Program(
            "CellProfiler database",
            "",
            "Nuclei_AreaShape_Center_X,Nuclei_AreaShape_Center_Y,Nuclei_Location_Center_X,Nuclei_Location_Center_Y",
            "1,2,X,Y"),
        new Program(
            "ImageJ .xls",
            "",
            " \tArea\tX\tY\tXM\tYM\tBX\tBY\tFeretX\tFeretY\tCh\tSlice\tFrame",
            "N\t9\tX\tY\t1\t2\t3\t4\t5\t6\tC\tN\tF"),
        new Program("ImageJ, centre of mass", "", " ,Area,XM,YM,BX,BY", "N,9,X,Y,3,4"),
        new Program("ImageJ, moments", "", " ,X,Y,Mass,xC,yC", "N,X,Y,9,3,4"),
        new Program(
            "ImageJ, summarized",
            "",
            " ,Label,X,Y",
            "N,,X,Y",
            "3,Mean,11,20\n4,SD,1,1\n5,Min,10,20\n6,Max,12,21\n"));
  }

  private static Stream<Program> others() {
    return Stream.of(
        new Program(
            "Imaris",
            "µm",
            " \n"
                + "Position\n"
                + " ==================== \n"
                + "Position X,Position Y,Position Z,Unit,Category,ID,",
            "X,Y,Z,um,spot,N,"),
        new Program("scikit-image", "", "label,centroid-0,centroid-1,centroid-2", "N,Z,Y,X"),
        new Program("R", "", "\"x\" \"y\" \"mark\"", "\"N\" X Y 7"),
        new Program("pandas", "", "0,1", "X,Y"),
        new Program("NumPy", "", "# x,y,z", "X Y Z"),
        new Program(
            "Source Extractor",
            "pixel",
            "#   1 NUMBER  Running number\n"
                + "#   2 X_IMAGE  Position along x  [pixel]\n"
                + "#   3 Y_IMAGE  Position along y  [pixel]",
            "   N   X   Y"),
        new Program(
            "a sky catalog",
            "deg",
            "_RAJ2000;_DEJ2000;GLON;GLAT;z\ndeg;deg;deg;deg;\n-----;-----;--;--;--",
            "X;Y;1;2;0.N"),
        new Program("bare columns", "", "", "X Y Z"),
        new Program("bare columns with a title", "", "My points", "X Y"));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void takesTheRightColumns(Program program) {
    check(program, read(program.text()));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void letterCaseDoesNotMatter(Program program) {
    check(program, read(program.text().toUpperCase(Locale.ROOT)));
    check(program, read(program.text().toLowerCase(Locale.ROOT)));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void whatIsWrittenReadsBackUnchanged(Program program) {
    String written = csv(read(program.text(), EVERYTHING).toTable());
    PointTable again = read(written, EVERYTHING);
    check(program, again);
    assertEquals(written, csv(again.toTable()));
  }

  private static void check(Program program, PointTable table) {
    if (program.row.contains("Z")) {
      assertPoints(table, 10.5, 20.25, -3.5, 11.75, 21, 6.5);
    } else {
      assertPoints(table, 10.5, 20.25, 11.75, 21);
    }
    assertEquals(program.unit, table.unit());
    assertArrayEquals(program.row.contains("F") ? new double[] {4, 8} : null, table.frames());
    assertEquals(program.row.contains("C"), !table.channelColumn().isEmpty());
  }
}
