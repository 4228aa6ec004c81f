package org.trasse.importer.internal.osm;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.trasse.importer.internal.source.SourceFile;

/** OpenStreetMap's XML, as its API, Overpass and editors write it. */
final class XmlFile implements OsmFile {
    private static final Pattern ROOT = Pattern.compile("<osm[\\s>]");

    private static final Pattern NO_CREDIT = Pattern.compile("<osm\\s[^>]*credit=[\"']none[\"']");

    /** The map allows a way 2,000 nodes. */
    private static final int MOST_CHILDREN = 100_000;

    private final SourceFile file;

    /** A node, a way or one of the nodes of a way. Overpass may give those with their coordinates. */
    private record Element(long id, double latitude, double longitude, List<Element> nodes, Map<String, String> tags) {}

    XmlFile(SourceFile file) {
        this.file = file;
    }

    static boolean recognises(byte[] beginning) {
        return ROOT.matcher(new String(beginning, StandardCharsets.ISO_8859_1).replace("\0", ""))
                .find();
    }

    /** A file that is drawn freely, and owes the map nothing, says so in its root element. */
    static boolean disclaimsCredit(byte[] beginning) {
        return NO_CREDIT
                .matcher(new String(beginning, StandardCharsets.ISO_8859_1).replace("\0", ""))
                .find();
    }

    @Override
    public void ways(Consumer<Way> reader) {
        read((name, way) -> {
            if (name.equals("way") && way.tags().containsKey("railway")) {
                reader.accept(
                        new Way(way.id(), way.nodes().stream().map(Element::id).toList(), new Tags(way.tags())));
            }
        });
    }

    @Override
    public void nodes(LongPredicate wanted, Consumer<Node> reader) {
        read((name, element) -> {
            Stream<Element> nodes = name.equals("node")
                    ? Stream.of(element)
                    : element.nodes().stream().filter(node -> !Double.isNaN(node.latitude()));
            nodes.filter(node -> node.tags().containsKey("railway") || wanted.test(node.id()))
                    .forEach(node -> reader.accept(new Node(
                            node.id(),
                            OsmFile.coordinate(node.latitude(), node.longitude(), node.id(), file),
                            new Tags(node.tags()))));
        });
    }

    private void read(BiConsumer<String, Element> reader) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Without a DTD no entity can grow, and a large extract has more "&amp;" than the parser's limits allow.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        try (Reader text = file.reader()) {
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            while (xml.hasNext()) {
                String name = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if ((name.equals("node") || name.equals("way")) && !isDeleted(xml)) {
                    reader.accept(name, element(xml));
                } else if (name.equals("remark") && xml.getElementText().contains("error")) {
                    throw file.error(
                            "the server that wrote it reports an error, so it is incomplete. Ask for a smaller area.");
                }
            }
        } catch (XMLStreamException e) {
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber();
            throw file.error("its XML is damaged or cut off" + line + ". Download it again.");
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** An editor keeps what its user has deleted until that is uploaded. */
    private static boolean isDeleted(XMLStreamReader xml) {
        return "delete".equals(xml.getAttributeValue(null, "action"))
                || "false".equals(xml.getAttributeValue(null, "visible"));
    }

    private Element element(XMLStreamReader xml) throws XMLStreamException {
        Element element = begin(xml, "id");
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            String child = event == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
            if (child.equals("nd")) {
                element.nodes().add(begin(xml, "ref"));
            } else if (child.equals("tag")) {
                element.tags().put(attribute(xml, "k", ""), attribute(xml, "v", ""));
            }
            if (element.nodes().size() + element.tags().size() > MOST_CHILDREN) {
                throw file.error(
                        "element " + element.id() + " has more than the limit of 100,000 nodes and tags. Split it.");
            }
        }
        return element;
    }

    private Element begin(XMLStreamReader xml, String id) {
        try {
            return new Element(
                    Long.parseLong(attribute(xml, id, "")),
                    Double.parseDouble(attribute(xml, "lat", "NaN")),
                    Double.parseDouble(attribute(xml, "lon", "NaN")),
                    new ArrayList<>(),
                    new HashMap<>());
        } catch (NumberFormatException e) {
            throw file.error("in line " + xml.getLocation().getLineNumber() + ", '" + id
                    + "', 'lat' or 'lon' is missing or no number. Correct it, or download the file again.");
        }
    }

    private static String attribute(XMLStreamReader xml, String name, String absent) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), absent);
    }
}
