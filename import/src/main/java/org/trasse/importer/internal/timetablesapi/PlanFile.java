package org.trasse.importer.internal.timetablesapi;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.InputException;

/** The elements of one plan file of the DB Timetables API: the trains that call at one station in one hour. */
record PlanFile(String station, List<Entry> entries) {
    private static final int DEEPEST = 100;

    /**
     * One {@code s} element.
     *
     * @param where file and line, for messages
     * @param parts the attributes of its children {@code tl}, {@code ar} and {@code dp}, by element name
     */
    record Entry(String where, String id, Map<String, Map<String, String>> parts) {
        String attribute(String element, String name) {
            return parts.getOrDefault(element, Map.of()).getOrDefault(name, "").strip();
        }

        /** Each element that lacks an attribute gets the value of another for it. */
        Entry with(String name, String standIn) {
            Map<String, Map<String, String>> filled = new HashMap<>();
            parts.forEach((element, attributes) -> {
                Map<String, String> own = new HashMap<>(attributes);
                own.putIfAbsent(name, attribute(element, standIn));
                filled.put(element, own);
            });
            return new Entry(where, id, filled);
        }
    }

    static PlanFile read(SourceFile file) {
        return read(
                file,
                "a plan file of the DB Timetables API, which is XML with <timetable station=\"...\">, nor a GTFS feed or one of Trasse's own tables");
    }

    /** Change files have the same form. The caller says what the file should have been. */
    static PlanFile read(SourceFile file, String expected) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        if (!file.text().stripLeading().startsWith("<")) {
            throw isNot(file, expected);
        }
        try {
            // The text is decoded already. What stood before the declaration is dropped, but its lines still count.
            String text = file.text().replaceFirst("^(\\s*)<\\?xml[^>]*>", "$1");
            return read(file, expected, factory.createXMLStreamReader(new StringReader(text)));
        } catch (XMLStreamException e) {
            String why = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            String where = e.getLocation() == null
                    ? ""
                    : " at line " + e.getLocation().getLineNumber() + ", column "
                            + e.getLocation().getColumnNumber();
            throw file.error("not valid XML" + where + ": " + why + " If the file is cut off, download it again.");
        }
    }

    private static PlanFile read(SourceFile file, String expected, XMLStreamReader xml) throws XMLStreamException {
        String station = "";
        List<Entry> entries = new ArrayList<>();
        int depth = 0;
        boolean inEntry = false;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD && file.text().contains("<!ENTITY")) {
                throw file.error(
                        "it declares entities, which Trasse does not resolve. Remove its DOCTYPE, and write their text out.");
            }
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (event != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < xml.getAttributeCount(); i++) {
                attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
            }
            if (depth > DEEPEST) {
                throw file.error("line " + xml.getLocation().getLineNumber() + " is nested deeper than the limit of "
                        + DEEPEST + " levels. Check that it is the right file.");
            }
            if (depth == 1) {
                if (!xml.getLocalName().equals("timetable")) {
                    throw isNot(file, expected);
                }
                station = attributes.getOrDefault("station", "").strip();
            } else if (depth == 2) {
                inEntry = xml.getLocalName().equals("s");
                if (inEntry) {
                    entries.add(new Entry(
                            file.path() + ", line " + xml.getLocation().getLineNumber(),
                            attributes.getOrDefault("id", "").strip(),
                            new HashMap<>()));
                }
            } else if (depth == 3 && inEntry) {
                entries.get(entries.size() - 1).parts().put(xml.getLocalName(), attributes);
            }
        }
        if (station.isEmpty() && !entries.isEmpty()) {
            throw file.error("<timetable> does not name its station. Add station=\"...\".");
        }
        return new PlanFile(station, entries);
    }

    private static InputException isNot(SourceFile file, String expected) {
        return file.error("it is not " + expected + ". Check that it is the right file.");
    }
}
