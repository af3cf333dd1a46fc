package io.cardopt.internal.io.batch;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.cardopt.internal.io.report.AccountId;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and adds to the JSON of an account, for a run that deals accounts out before it solves them. */
public final class AccountText {
    /** An account of more characters fails, so one more is all that need be kept of it. */
    public static final int LONGEST = Account.LONGEST;

    private AccountText() {}

    public static @Nullable AccountId id(String account) {
        return Account.parse(account).id();
    }

    public static boolean isKey(String name) {
        return Account.isKey(name);
    }

    /** Returns an account with those of the keys that it lacks. One that cannot be read stays as it is. */
    public static String withKeys(String account, Map<String, String> keys) {
        if (keys.isEmpty()) {
            return account;
        }
        JsonObject own = Account.parse(account);
        if (own.flaw().isPresent()) {
            return account;
        }
        Set<String> present = own.members().stream()
                .filter(member -> !member.isNull())
                .map(member -> Account.key(member.key()))
                .collect(Collectors.toSet());
        Stream<String> added = keys.entrySet().stream()
                .filter(key -> !present.contains(Account.key(key.getKey())))
                .map(key -> quoted(key.getKey()) + ":" + scalar(key.getValue()));
        String members = account.substring(account.indexOf('{') + 1, account.lastIndexOf('}'));
        return Stream.concat(Stream.of(members).filter(text -> !text.isBlank()), added)
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static String scalar(String text) {
        return text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?") ? text : quoted(text);
    }

    private static String quoted(String text) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
