package io.cardopt.internal.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.cardopt.internal.io.table.Cell;
import io.cardopt.internal.io.table.InputException;
import io.cardopt.internal.io.table.Match;
import io.cardopt.internal.io.table.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The portfolio in the output of {@code --json}. An array has an entry for each asset, and an absent number is NaN.
 *
 * @param hasPortfolio false if the solve found none, which is not one of cash alone
 * @param isAlone whether no further result follows it
 */
public record SavedResult(
        double[] weights, double[] shares, double cash, double capital, boolean hasPortfolio, boolean isAlone) {
    public static boolean isOne(TextFile text) {
        return text.head().stripLeading().startsWith("{");
    }

    /** Reads the first object of the text. */
    public static SavedResult read(TextFile text, List<String> assets) throws IOException {
        Path file = text.source().file();
        try (JsonParser json = new JsonFactory().createParser(text)) {
            return read(file, json, assets);
        } catch (JsonProcessingException bad) {
            String place = bad.getLocation() != null
                    ? " at line " + bad.getLocation().getLineNr() + ", column "
                            + bad.getLocation().getColumnNr()
                    : "";
            throw new InputException(file, "the JSON is broken" + place);
        }
    }

    private static SavedResult read(Path file, JsonParser json, List<String> assets) throws IOException {
        double[] weights = null;
        double[] shares = new double[assets.size()];
        Map<String, Double> numbers = new HashMap<>();
        json.nextToken();
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            JsonToken kind = json.nextToken();
            if (kind == JsonToken.START_OBJECT && field.equals("weights")) {
                weights = byAsset(file, json, "weight", assets);
            } else if (kind == JsonToken.START_OBJECT && field.equals("shares")) {
                shares = byAsset(file, json, "number of shares", assets);
            } else {
                numbers.put(field, kind.isNumeric() ? json.getDoubleValue() : Double.NaN);
                json.skipChildren();
            }
        }
        if (weights == null) {
            throw new InputException(file, "the JSON object has no object named \"weights\"");
        }
        return new SavedResult(
                weights,
                shares,
                numbers.getOrDefault("cash", Double.NaN),
                numbers.getOrDefault("capital", Double.NaN),
                !numbers.getOrDefault("objective", 0.0).isNaN()
                        || Arrays.stream(weights).anyMatch(weight -> weight != 0),
                !startsObject(json));
    }

    /** A log that was saved with the result may follow it. */
    private static boolean startsObject(JsonParser json) throws IOException {
        try {
            return json.nextToken() == JsonToken.START_OBJECT;
        } catch (JsonProcessingException e) {
            return false;
        }
    }

    private static double[] byAsset(Path file, JsonParser json, String noun, List<String> assets) throws IOException {
        List<Cell> names = new ArrayList<>();
        DoubleStream.Builder values = DoubleStream.builder();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            Cell name = new Cell(
                    file,
                    json.currentTokenLocation().getLineNr(),
                    json.currentTokenLocation().getColumnNr(),
                    json.currentName());
            if (!json.nextToken().isNumeric() || !Double.isFinite(json.getDoubleValue())) {
                throw name.error("the " + noun + " of " + name.quoted() + " is not a finite number");
            }
            names.add(name);
            values.add(json.getDoubleValue());
        }
        Match match = new Match(assets, names).requireKnown("the input has no asset");
        double[] numbers = values.build().toArray();
        return Arrays.stream(match.positions())
                .mapToDouble(at -> at < 0 ? 0 : numbers[at])
                .toArray();
    }
}
