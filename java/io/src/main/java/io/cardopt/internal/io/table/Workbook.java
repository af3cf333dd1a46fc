package io.cardopt.internal.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sheets of an .xlsx workbook (ECMA-376). The small libraries for that cannot tell a formula with an empty
 * result from one that was never calculated, and refuse dates that are stored as text.
 */
final class Workbook {
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final LocalDate MAC_DAY_ZERO = LocalDate.of(1904, 1, 1);

    private interface Reading<T> {
        T from(Workbook workbook) throws IOException, XMLStreamException;
    }

    private record Tab(String name, String id, boolean visible) {}

    private final Path file;
    private final ZipFile zip;
    private final List<Tab> tabs = new ArrayList<>();

    /** The parts that the package and the workbook refer to, by their ids and by the last word of their types. */
    private final Map<String, String> parts = new HashMap<>();

    private LocalDate dayZero = DAY_ZERO;
    private boolean awaitsCalculation;

    private Workbook(Path file, ZipFile zip) throws IOException, XMLStreamException {
        this.file = file;
        this.zip = zip;
        readRelationships("");
        String main = parts.getOrDefault("officeDocument", "xl/workbook.xml");
        readRelationships(main);
        try (XmlPart part = XmlPart.of(zip, main)) {
            while (part.nextWithin("workbook")) {
                if (part.is("sheet")) {
                    boolean visible = part.attribute("state").matches("|visible");
                    tabs.add(new Tab(part.attribute("name"), part.attribute("id"), visible));
                }
                dayZero = part.is("workbookPr") && part.isSet("date1904") ? MAC_DAY_ZERO : dayZero;
                awaitsCalculation |= part.is("calcPr") && part.isSet("fullCalcOnLoad");
            }
        }
    }

    static List<String> sheets(Source source) throws IOException {
        return open(source, Workbook::names);
    }

    static Sheet read(Source source, @Nullable String name, Notes notes) throws IOException {
        return open(source, workbook -> name == null ? workbook.firstFilled(notes) : workbook.named(name));
    }

    private static <T> T open(Source source, Reading<T> reading) throws IOException {
        return Archive.read(source, zip -> {
            try {
                return reading.from(new Workbook(source.file(), zip));
            } catch (InputException e) {
                throw e;
            } catch (XMLStreamException | RuntimeException e) {
                String cause = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
                throw new InputException(source.file(), "the workbook is damaged: " + cause);
            }
        });
    }

    private void readRelationships(String owner) throws IOException, XMLStreamException {
        String folder = owner.substring(0, owner.lastIndexOf('/') + 1);
        try (XmlPart part = XmlPart.orEmpty(zip, folder + "_rels/" + owner.substring(folder.length()) + ".rels")) {
            while (part.nextWithin("Relationships")) {
                String target = part.attribute("Target");
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                parts.put(part.attribute("Id"), path);
                parts.put(part.attribute("Type").replaceFirst(".*/", ""), path);
            }
        }
    }

    private List<String> names() {
        return tabs.stream().map(Tab::name).toList();
    }

    private Sheet named(String name) throws IOException, XMLStreamException {
        int at = new Names.Index(names()).find(name);
        if (at < 0) {
            throw new InputException(file, "there is no sheet \"" + name + "\" among " + Notes.some(names()));
        }
        return sheet(tabs.get(at), context());
    }

    /** Passes over a cover sheet if a table follows. */
    private Sheet firstFilled(Notes notes) throws IOException, XMLStreamException {
        Sheet.Context context = context();
        Sheet chosen = null;
        String name = "";
        for (Tab tab : tabs) {
            if (tab.visible && (chosen == null || !chosen.hasTable())) {
                Sheet sheet = sheet(tab, context);
                if (sheet.hasTable() || (chosen == null && sheet.grid().height() > 0)) {
                    chosen = sheet;
                    name = tab.name;
                }
            }
        }
        if (chosen == null) {
            throw new InputException(file, "every visible sheet of the workbook is empty");
        }
        if (tabs.size() > 1) {
            notes.add(file, "of the sheets " + Notes.some(names()) + ", only " + name + " is read");
        }
        return chosen;
    }

    private Sheet sheet(Tab tab, Sheet.Context context) throws IOException, XMLStreamException {
        try (XmlPart part = XmlPart.of(zip, parts.getOrDefault(tab.id, "for the sheet " + tab.name))) {
            return new Sheet(part, context);
        }
    }

    /** Shared strings and styles are optional, and some writers refer to them without writing them. */
    private Sheet.Context context() throws IOException, XMLStreamException {
        List<String> strings = new ArrayList<>();
        try (XmlPart part = XmlPart.orEmpty(zip, parts.getOrDefault("sharedStrings", "xl/sharedStrings.xml"))) {
            while (part.nextWithin("sst")) {
                if (part.is("si")) {
                    strings.add(part.richText());
                }
            }
        }
        try (XmlPart part = XmlPart.orEmpty(zip, parts.getOrDefault("styles", "xl/styles.xml"))) {
            return new Sheet.Context(file, strings, CellStyle.read(part), dayZero, awaitsCalculation);
        }
    }
}
