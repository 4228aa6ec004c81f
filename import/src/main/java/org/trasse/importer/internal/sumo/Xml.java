package org.trasse.importer.internal.sumo;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** An XML element that is being put together. SUMO's files have attributes and children, but no text. */
final class Xml {
    private final String name;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Xml> children = new ArrayList<>();

    Xml(String name) {
        this.name = name;
    }

    /** Returns the new child. */
    Xml add(String child) {
        children.add(new Xml(child));
        return children.get(children.size() - 1);
    }

    Xml with(String attribute, Object value) {
        attributes.put(
                attribute,
                value instanceof Double number
                        ? decimal(number)
                        : value.toString().replaceAll("\\p{Cntrl}", " "));
        return this;
    }

    static String decimal(double number) {
        return String.format(Locale.ROOT, "%.2f", number);
    }

    /** The file of which it is the root, with a notice unless that is empty. */
    String text(String notice) {
        var text = new StringWriter();
        try {
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            out.writeStartDocument("UTF-8", "1.0");
            if (!notice.isEmpty()) {
                out.writeCharacters("\n");
                out.writeComment(" " + notice + " ");
            }
            write(out, "\n");
            out.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Writing XML to memory failed", e);
        }
        return text + "\n";
    }

    private void write(XMLStreamWriter out, String indent) throws XMLStreamException {
        out.writeCharacters(indent);
        if (children.isEmpty()) {
            out.writeEmptyElement(name);
        } else {
            out.writeStartElement(name);
        }
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            out.writeAttribute(attribute.getKey(), attribute.getValue());
        }
        for (Xml child : children) {
            child.write(out, indent + "  ");
        }
        if (!children.isEmpty()) {
            out.writeCharacters(indent);
            out.writeEndElement();
        }
        out.writeCharacters("");
    }
}
