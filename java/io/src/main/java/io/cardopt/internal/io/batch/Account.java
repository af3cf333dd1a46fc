package io.cardopt.internal.io.batch;

import com.fasterxml.jackson.core.JsonToken;
import io.cardopt.Method;
import io.cardopt.Options;
import io.cardopt.internal.io.batch.JsonObject.Value;
import io.cardopt.internal.io.mandate.Aim;
import io.cardopt.internal.io.mandate.FlagText;
import io.cardopt.internal.io.mandate.Mandate;
import io.cardopt.internal.io.mandate.Setting;
import io.cardopt.internal.io.text.Text;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The defaults of a run, as the keys of one account change them. A key whose value is null counts as absent. */
final class Account {
    /** A table with gaps stores its counts as fractions, and exports 20 as 20.0. */
    private static final Pattern IDLE_DECIMALS = Pattern.compile("(?<=\\d)\\.0+$");

    /** Room for the holdings of 100,000 assets, in characters. */
    static final int LONGEST = 4_000_000;

    /** How much of an account that is too long is searched for its id. */
    private static final int HEAD = 1 << 16;

    /** The keys that are no {@link Setting} and no holdings. */
    private static final Map<String, BiConsumer<Account, Value>> KEYS = Map.of(
            "id", (account, value) -> refuse(!value.key().equals("id"), unknown(value)),
            "gap", (account, value) -> account.options.gap(read(value, FlagText::nonnegative)),
            "time-limit",
                    (account, value) -> account.options.timeLimit(
                            seconds(read(value, text -> FlagText.nonnegative(FlagText.plain(text))))),
            "no-proof", (account, value) -> account.options.proof(!read(value, FlagText::truth)),
            "seed", (account, value) -> account.options.seed(read(value, text -> FlagText.whole(whole(text)))),
            "method",
                    (account, value) ->
                            account.options.method(read(value, text -> FlagText.constant(text, Method.values()))));

    private final Set<Setting> own = EnumSet.noneOf(Setting.class);
    private final AccountHoldings holdings = new AccountHoldings();
    private final Options.Builder options;
    private Mandate mandate;

    /** Throws {@link IllegalArgumentException} with the first thing that is wrong. */
    Account(JsonObject line, Mandate defaults, Options defaultOptions) {
        mandate = defaults;
        options = defaultOptions.toBuilder();
        requireId(line);
        Set<String> seen = new HashSet<>();
        for (Value value : line.members()) {
            String key = key(value.key());
            if (!value.isNull()) {
                refuse(!seen.add(key), "the key \"" + value.key() + "\" is there twice");
                set(key, value);
            }
        }
        mandate =
                holdings.positions().map(mandate::withHoldings).orElse(mandate).withoutOtherAims(own);
        if (leavesVolatilityLimit(defaults)) {
            mandate = mandate.without(Setting.MAX_VOLATILITY);
        }
        refuse(
                own.contains(Setting.BENCHMARK) && !mandate.benchmark().equals(defaults.benchmark()),
                "the input is read once for all accounts, so \"benchmark\" can only repeat --benchmark");
        requireFittingMethod();
    }

    /** The run's limit goes with the run's objective, and with max-return, which needs one. */
    private boolean leavesVolatilityLimit(Mandate defaults) {
        return !own.contains(Setting.MAX_VOLATILITY)
                && mandate.statedAim() != defaults.statedAim()
                && mandate.statedAim() != Aim.MAX_RETURN;
    }

    /** Reads an account, of which no more than {@link #LONGEST} characters and one need have been kept. */
    static JsonObject parse(String text) {
        if (text.length() <= LONGEST) {
            return JsonObject.parse(text);
        }
        // A cut within a number would give another account's id.
        String head = text.substring(0, text.lastIndexOf(',', HEAD) + 1);
        return new JsonObject(
                JsonObject.parse(head).members(),
                Optional.of(Text.format("the account is longer than the limit of %,d characters", LONGEST)));
    }

    /** Returns the one spelling of a key that has several. */
    static String key(String name) {
        return name.replaceFirst("^--", "").replace('_', '-');
    }

    static boolean isKey(String name) {
        return KEYS.containsKey(key(name))
                || AccountHoldings.isKey(key(name))
                || Setting.named(key(name)).isPresent();
    }

    Mandate mandate() {
        return mandate;
    }

    Options options() {
        return options.build();
    }

    private static void requireId(JsonObject line) {
        refuse(line.flaw().isPresent(), line.flaw().orElse(""));
        if (line.id() == null) {
            throw new IllegalArgumentException(line.find("id")
                    .map(id -> id.kind() == JsonToken.VALUE_STRING
                            ? "the \"id\" is empty"
                            : "the \"id\" must be a string or a number, not " + id.kindName())
                    .orElse("the \"id\" is missing"));
        }
    }

    private void set(String key, Value value) {
        BiConsumer<Account, Value> setter = KEYS.get(key);
        if (setter != null) {
            setter.accept(this, value);
        } else if (AccountHoldings.isKey(key)) {
            holdings.set(key, value);
        } else {
            set(Setting.named(key).orElseThrow(() -> new IllegalArgumentException(unknown(value))), value);
        }
    }

    private void set(Setting setting, Value value) {
        own.add(setting);
        boolean isList = setting.isRepeatable() && value.kind() == JsonToken.START_ARRAY;
        List<String> texts = (isList ? value.parts() : List.of(value))
                .stream()
                        .filter(part -> !part.isNull())
                        .map(part -> part.kind().isNumeric() ? whole(part.text()) : part.scalar())
                        .toList();
        mandate = mandate.with(setting, texts);
    }

    private void requireFittingMethod() {
        Method method = options().method();
        if (method != Method.AUTO) {
            mandate.beyondPublishedMethods()
                    .ifPresent(flag -> refuse(true, flag + " needs the method auto, not " + Text.flagValue(method)));
        }
    }

    static <T> T read(Value value, Function<String, T> parser) {
        String text = value.scalar();
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException('"' + value.key() + "\": " + e.getMessage(), e);
        }
    }

    private static String whole(String number) {
        return IDLE_DECIMALS.matcher(number).replaceFirst("");
    }

    private static Duration seconds(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    private static String unknown(Value value) {
        return "an account has no key \"" + value.key() + '"';
    }

    private static void refuse(boolean isWrong, String message) {
        if (isWrong) {
            throw new IllegalArgumentException(message);
        }
    }
}
