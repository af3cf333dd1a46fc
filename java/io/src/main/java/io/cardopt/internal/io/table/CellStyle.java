package io.cardopt.internal.io.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** What a workbook shows a number as. A date is a number of days that only its style marks. */
enum CellStyle {
    NUMBER,
    PERCENT,
    DATE;

    /** The built-in formats that show a date, the East Asian ones among them. */
    private static final Pattern DATE_FORMAT_ID = Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-478]");

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[dy]");
    private static final double DAY_MILLIS = 86_400_000;

    /** Returns the styles in the order by which cells refer to them. */
    static List<CellStyle> read(XmlPart part) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>(Map.of("9", "0%", "10", "0.00%"));
        while (part.nextWithin("styleSheet") && !part.is("cellXfs")) {
            if (part.is("numFmt")) {
                codes.put(part.attribute("numFmtId"), part.attribute("formatCode"));
            }
        }
        List<CellStyle> styles = new ArrayList<>();
        while (part.nextWithin("cellXfs")) {
            if (part.is("xf")) {
                String id = part.attribute("numFmtId");
                styles.add(of(id, LITERALS.matcher(codes.getOrDefault(id, "")).replaceAll("")));
            }
        }
        return styles;
    }

    private static CellStyle of(String id, String code) {
        if (DATE_FORMAT_ID.matcher(id).matches() || DATE_PART.matcher(code).find()) {
            return DATE;
        }
        return code.contains("%") ? PERCENT : NUMBER;
    }

    /** Spells a stored number with all its digits. A percentage keeps its sign, so that no heading scales it again. */
    String spell(String stored, LocalDate dayZero) {
        return switch (this) {
            case NUMBER -> stored;
            case PERCENT -> percentage(new BigDecimal(stored).scaleByPowerOfTen(2), stored);
            case DATE ->
                date(dayZero.atStartOfDay()
                        .plus(Math.round(Double.parseDouble(stored) * DAY_MILLIS), ChronoUnit.MILLIS));
        };
    }

    private static String percentage(BigDecimal percent, String stored) {
        return Math.abs(percent.scale()) < NumberParser.LONGEST / 2 ? percent.toPlainString() + "%" : stored;
    }

    private static String date(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }
}
