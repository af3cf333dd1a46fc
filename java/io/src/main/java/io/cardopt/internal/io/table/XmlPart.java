package io.cardopt.internal.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks through one part of a workbook. Names are local, as strict and transitional workbooks differ in namespace. */
final class XmlPart implements AutoCloseable {
    /** How a workbook writes a character that XML forbids. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream bytes;
    private final XMLStreamReader xml;

    private XmlPart(InputStream bytes) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        this.bytes = bytes;
        xml = factory.createXMLStreamReader(bytes);
    }

    static XmlPart of(ZipFile zip, String name) throws IOException, XMLStreamException {
        ZipEntry entry = find(zip, name).orElseThrow(() -> new XMLStreamException("it has no part " + name));
        return new XmlPart(zip.getInputStream(entry));
    }

    static XmlPart orEmpty(ZipFile zip, String name) throws IOException, XMLStreamException {
        return find(zip, name).isPresent()
                ? of(zip, name)
                : new XmlPart(new ByteArrayInputStream("<none/>".getBytes(UTF_8)));
    }

    private static Optional<? extends ZipEntry> find(ZipFile zip, String name) {
        return zip.stream()
                .filter(part -> part.getName().replace('\\', '/').equalsIgnoreCase(name))
                .findFirst();
    }

    /** Moves to the start of the next element, and returns false once the named one, or the part, has ended. */
    boolean nextWithin(String parent) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
                return false;
            }
        }
        return false;
    }

    boolean is(String element) {
        return xml.getLocalName().equals(element);
    }

    /** Returns the attribute's value, or "" if the element has none. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    boolean isSet(String attribute) {
        return attribute(attribute).matches("1|true");
    }

    String text() throws XMLStreamException {
        return xml.getElementText();
    }

    /** Returns the runs of a formatted text as one, without the phonetic guides that follow them. */
    String richText() throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (nextWithin(element)) {
            phonetic |= is("rPh");
            if (is("t") && !phonetic) {
                text.append(text());
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
