package covtree.imagej.io;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the layout and calibration of an OME-TIFF from the XML in its description. */
final class OmeMetadata {
  /** The attributes of one image's Pixels element, and of the elements inside it. */
  private static final class OmeImage {
    Map<String, String> pixels = new HashMap<>();
    final List<Map<String, String>> channels = new ArrayList<>();

    /** Each TiffData element, which gives a run of pages their places. */
    final List<Map<String, String>> runs = new ArrayList<>();
  }

  private final List<OmeImage> images = new ArrayList<>();
  private final List<TiffPage> pages;
  private final Set<String> listedIds = new HashSet<>();
  private String fileId = "";

  private OmeMetadata(List<TiffPage> pages) {
    this.pages = pages;
  }

  /** The layout of the first image that has planes in this file, or null if it is no OME-TIFF. */
  static @Nullable StackLayout layout(
      String description, List<TiffPage> pages, Consumer<String> notes) throws IOException {
    if (!description.matches("(?s)\ufeff?(?=<).*?<(\\w+:)?OME[\\s>].*")) {
      return null;
    }
    OmeMetadata metadata = new OmeMetadata(pages);
    try {
      metadata.parse(description.substring(description.indexOf('<')));
      return metadata.firstLayout(notes);
    } catch (XMLStreamException | NumberFormatException e) {
      throw new ImageBytes.Damaged("its OME metadata do not parse");
    }
  }

  private void parse(String xml) throws XMLStreamException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
    OmeImage image = new OmeImage();
    while (reader.hasNext()) {
      if (reader.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      String element = reader.getLocalName();
      if (element.equals("OME")) {
        fileId = attributes(reader).getOrDefault("UUID", "");
      } else if (element.equals("Pixels")) {
        image = new OmeImage();
        image.pixels = attributes(reader);
        images.add(image);
      } else if (element.equals("Channel")) {
        image.channels.add(attributes(reader));
      } else if (element.equals("TiffData")) {
        image.runs.add(attributes(reader));
      } else if (element.equals("UUID") && !image.runs.isEmpty()) {
        Map<String, String> run = image.runs.get(image.runs.size() - 1);
        run.putAll(attributes(reader));
        String id = reader.getElementText().trim();
        run.put("UUID", id);
        listedIds.add(id);
      }
    }
  }

  private static Map<String, String> attributes(XMLStreamReader reader) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    return attributes;
  }

  private @Nullable StackLayout firstLayout(Consumer<String> notes) throws IOException {
    for (OmeImage image : images) {
      int[] sizes = sizes(image);
      List<StackLayout.Plane> planes = planes(image, sizes);
      if (planes.isEmpty()) {
        continue;
      }
      if (images.size() > 1) {
        notes.accept(
            "Took image "
                + (images.indexOf(image) + 1)
                + " of the OME-TIFF's "
                + images.size()
                + ".");
      }
      long whole = (long) ((double) sizes[0] * sizes[1] * sizes[2]);
      if (planes.size() < whole) {
        notes.accept(
            "Took the " + planes.size() + " planes in this file, of the image's " + whole + ".");
      }
      TiffPage first = planes.get(0).page;
      if (first.width != number(image.pixels, "SizeX", first.width)
          || first.height != number(image.pixels, "SizeY", first.height)) {
        throw new ImageBytes.Damaged("its OME metadata give another size than its pages have");
      }
      return calibrated(StackLayout.of(planes, notes), image);
    }
    if (!MicroManagerMetadata.isPresent(pages.get(0))) {
      notes.accept("Took the pages as slices, because their OME metadata are in another file.");
    }
    return null;
  }

  /** The pages along the channels, slices and frames. One page may hold several channels. */
  private int[] sizes(OmeImage image) throws IOException {
    int samples = pages.get(0).samples;
    if (!image.channels.isEmpty()) {
      samples = number(image.channels.get(0), "SamplesPerPixel", samples);
    }
    int[] sizes = {
      Math.max(1, number(image.pixels, "SizeC", 1) / Math.max(1, samples)),
      number(image.pixels, "SizeZ", 1),
      number(image.pixels, "SizeT", 1)
    };
    if (sizes[1] < 1 || sizes[2] < 1) {
      throw new ImageBytes.Damaged("its OME metadata give it no planes");
    }
    return sizes;
  }

  private List<StackLayout.Plane> planes(OmeImage image, int[] sizes) throws IOException {
    String order = image.pixels.getOrDefault("DimensionOrder", "XYCZT");
    if (!order.matches("XY(?=.*C)(?=.*Z)(?=.*T)...")) {
      throw new ImageBytes.Damaged("its OME metadata give no order of dimensions");
    }
    if (image.runs.isEmpty() && images.size() == 1) {
      image.runs.add(new HashMap<>());
    }
    double whole = (double) sizes[0] * sizes[1] * sizes[2];
    List<StackLayout.Plane> planes = new ArrayList<>();
    for (Map<String, String> run : image.runs) {
      if (!isInThisFile(run)) {
        continue;
      }
      int page = number(run, "IFD", 0);
      int count = number(run, "PlaneCount", run.containsKey("IFD") ? 1 : (int) whole);
      if (page < 0 || (long) Math.max(page, planes.size()) + count > pages.size()) {
        throw new ImageBytes.Damaged(
            "its OME metadata count more planes than the " + pages.size() + " that it has");
      }
      int[] place = {number(run, "FirstC", 0), number(run, "FirstZ", 0), number(run, "FirstT", 0)};
      for (int i = 0; i < count; i++) {
        if (Math.min(place[0], Math.min(place[1], place[2])) < 0 || planes.size() >= whole) {
          throw new ImageBytes.Damaged("its OME metadata list planes outside the image");
        }
        planes.add(new StackLayout.Plane(pages.get(page + i), place[0], place[1], place[2]));
        advance(place, sizes, order);
      }
    }
    return planes;
  }

  /** Steps to the next plane, like an odometer whose fastest wheel comes first in the order. */
  private static void advance(int[] place, int[] sizes, String order) {
    for (int i = 2; i < 5; i++) {
      int axis = "CZT".indexOf(order.charAt(i));
      if (++place[axis] < sizes[axis]) {
        return;
      }
      place[axis] = 0;
    }
  }

  /** Micro-Manager gives its files no identifier of their own, so there the name decides. */
  private boolean isInThisFile(Map<String, String> run) {
    String id = run.get("UUID");
    if (id == null) {
      return true;
    }
    if (!fileId.isEmpty()) {
      return fileId.equals(id);
    }
    return listedIds.size() == 1
        || pages.get(0).directory.bytes.named.getName().equals(run.get("FileName"));
  }

  private static StackLayout calibrated(StackLayout layout, OmeImage image) {
    for (int axis = 0; axis < 3; axis++) {
      String name = "PhysicalSize" + "XYZ".charAt(axis);
      layout.voxel[axis] = Double.parseDouble(image.pixels.getOrDefault(name, "NaN"));
      layout.voxelUnits[axis] = image.pixels.getOrDefault(name + "Unit", "µm");
    }
    layout.frameInterval = Double.parseDouble(image.pixels.getOrDefault("TimeIncrement", "NaN"));
    layout.timeUnit = image.pixels.getOrDefault("TimeIncrementUnit", "s").replaceAll("^s$", "sec");
    image.channels.forEach(channel -> layout.channelNames.add(channel.getOrDefault("Name", "")));
    return layout;
  }

  private static int number(Map<String, String> attributes, String name, int absent) {
    String text = attributes.get(name);
    return text == null ? absent : Integer.parseInt(text.trim());
  }
}
