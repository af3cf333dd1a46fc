package io.cardopt.internal.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.internal.io.table.Source;
import io.cardopt.internal.io.table.Table;
import io.cardopt.internal.io.table.Tables;
import io.cardopt.internal.io.table.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The weights of a portfolio. With names, an asset that is left out is not held. */
final class WeightsFile {
    private WeightsFile() {}

    static double[] read(Path file, List<String> assets, Notes notes) {
        return Source.read(file, source -> read(source, assets, notes));
    }

    private static double[] read(Source source, List<String> assets, Notes notes) throws IOException {
        if (Tables.isWorkbook(source)) {
            return fromTable(Tables.read(source, null, notes), assets, notes);
        }
        TextFile text = new TextFile(source);
        return text.head().stripLeading().startsWith("{")
                ? fromJson(source.file(), text, assets)
                : fromTable(Tables.read(text, notes), assets, notes);
    }

    private static double[] fromTable(Table table, List<String> assets, Notes notes) {
        if (isHeaderAlone(table)) {
            return new double[assets.size()];
        }
        ValueList list = ValueList.of(table, assets, Quantity.WEIGHT, notes);
        if (!list.names().isEmpty() && !list.namesArePositions(assets, notes)) {
            return new Holdings(list, notes).of(assets);
        }
        double[] weights = list.values();
        if (weights.length != assets.size()) {
            throw new InputException(
                    table.file(),
                    "there are " + weights.length + " weights and no names, but the input has " + assets.size()
                            + " assets");
        }
        return weights;
    }

    /** That is how a portfolio of cash alone is saved. */
    private static boolean isHeaderAlone(Table table) {
        return table.height() == 1
                && table.width() == 2
                && table.text(0, 0).equals("name")
                && table.text(0, 1).equals("weight");
    }

    private static double[] fromJson(Path file, TextFile text, List<String> assets) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(text)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                if (json.nextToken() == JsonToken.START_OBJECT && "weights".equals(json.currentName())) {
                    return weights(file, json, assets);
                }
                json.skipChildren();
            }
            throw new InputException(file, "the JSON object has no object named \"weights\"");
        } catch (JsonProcessingException bad) {
            String place = bad.getLocation() != null
                    ? " at line " + bad.getLocation().getLineNr() + ", column "
                            + bad.getLocation().getColumnNr()
                    : "";
            throw new InputException(file, "the JSON is broken" + place);
        }
    }

    private static double[] weights(Path file, JsonParser json, List<String> assets) throws IOException {
        List<Cell> names = new ArrayList<>();
        DoubleStream.Builder values = DoubleStream.builder();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            Cell name = new Cell(
                    file,
                    json.currentTokenLocation().getLineNr(),
                    json.currentTokenLocation().getColumnNr(),
                    json.currentName());
            if (!json.nextToken().isNumeric() || !Double.isFinite(json.getDoubleValue())) {
                throw name.error("the weight of " + name.quoted() + " is not a finite number");
            }
            names.add(name);
            values.add(json.getDoubleValue());
        }
        Match match = new Match(assets, names).requireKnown("the input has no asset");
        double[] weights = values.build().toArray();
        return Arrays.stream(match.positions())
                .mapToDouble(at -> at < 0 ? 0 : weights[at])
                .toArray();
    }
}
