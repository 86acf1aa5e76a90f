package covtree.table.layouts;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import covtree.table.NumberParser;
import covtree.table.Units;
import covtree.table.arrays.ArrayTable;
import covtree.table.arrays.ColumnCells;
import covtree.table.arrays.FileBytes;
import covtree.table.arrays.FileFaults;
import covtree.table.columns.ColumnRole;
import covtree.table.rows.ColumnarTable;
import covtree.task.InputException;
import covtree.task.Memory;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * The markers that Fiji's Cell Counter saves. They are in pixels, under a Marker_Type for each
 * counter. MarkerZ is a place in the stack, which counts channels and times too, so it is not z.
 */
public final class CellCounterTable {
  public static final String ROOT_TAG = "<CellCounter_Marker_File";

  private static final List<String> PLACE = Arrays.asList("MarkerX", "MarkerY", "MarkerZ");

  /** Chosen: a generous estimate of a marker's array and its entry in two lists. */
  private static final int BYTES_PER_MARKER = 100;

  private static final int MARKERS_PER_CHECK = 1 << 16;

  /** The latest text of each element that holds only text. */
  private final Map<String, String> latest = new HashMap<>();

  /** Each is x, y, the place in the stack and the counter's number. */
  private final List<double[]> markers = new ArrayList<>();

  private final List<String> names = new ArrayList<>();

  private CellCounterTable() {}

  public static ColumnarTable open(File file) throws IOException {
    return FileBytes.open(
        file, bytes -> FileFaults.guarded("XML", () -> parse(bytes).table()).finish(bytes));
  }

  private static CellCounterTable parse(FileBytes bytes) throws IOException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    CellCounterTable counted = new CellCounterTable();
    try {
      counted.read(factory.createXMLStreamReader(bytes.stream(0, bytes.length())));
    } catch (XMLStreamException e) {
      throw FileFaults.damaged("its XML is cut short or not well formed");
    }
    return counted;
  }

  private void read(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD || event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw new InputException(
            "The XML declares a document type or entities, which CovTree does not resolve. Save the"
                + " markers from Cell Counter again.");
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        text.setLength(0);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        end(xml.getLocalName(), text.toString().trim());
        text.setLength(0);
      }
    }
  }

  private void end(String element, String text) {
    if (element.equals("Marker")) {
      if (markers.size() % MARKERS_PER_CHECK == 0) {
        Memory.require(
            (double) BYTES_PER_MARKER * MARKERS_PER_CHECK,
            "Reading more markers",
            "Split the file");
      }
      markers.add(
          new double[] {
            number(PLACE.get(0)), number(PLACE.get(1)), number(PLACE.get(2)), number("Type")
          });
      names.add(latest.getOrDefault("Name", ""));
      latest.keySet().removeAll(PLACE);
    } else if (element.equals("Marker_Type")) {
      latest.remove("Type");
      latest.remove("Name");
    } else {
      latest.put(element, text);
    }
  }

  private double number(String element) {
    return NumberParser.parse(latest.getOrDefault(element, ""), NumberParser.NO_MARK);
  }

  private ArrayTable table() {
    ArrayTable table = new ArrayTable(markers.size());
    table.addNumbers("x", Units.PIXEL, row -> markers.get(row)[0]);
    table.addNumbers("y", Units.PIXEL, row -> markers.get(row)[1]);
    table.addNumbers("slice", "", row -> markers.get(row)[2]);
    table.addNumbers("type", "", row -> markers.get(row)[3]);
    if (names.stream().anyMatch(name -> !name.isEmpty())) {
      table.addText("name", ColumnCells.ofText(names));
    }
    table.setAxes("x", "y");
    table.facts().role(ColumnRole.CHANNEL, "type");
    String unit = Units.symbol(latest.getOrDefault("Calibration_Unit", ""));
    boolean calibrated = Units.isPhysical(unit);
    if (calibrated) {
      table.facts().pixelSize(number("X_Calibration"), number("Y_Calibration"), unit);
    }
    if (markers.stream().mapToDouble(marker -> marker[2]).distinct().limit(2).count() > 1) {
      double step = number("Z_Calibration");
      String note = "The markers lie on several slices, which are taken together.";
      if (calibrated && step > 0) {
        table.addNumbers("depth", unit, row -> (markers.get(row)[2] - 1) * step);
        note += " If the stack has one channel and one time, columns=x,y,depth reads them in 3D.";
      }
      table.facts().note(note);
    }
    return table;
  }
}
