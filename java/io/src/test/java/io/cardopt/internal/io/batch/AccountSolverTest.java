package io.cardopt.internal.io.batch;

import static io.cardopt.internal.io.batch.Samples.json;
import static io.cardopt.internal.io.batch.Samples.timeless;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.cardopt.Cancellation;
import io.cardopt.Options;
import io.cardopt.internal.io.mandate.Mandate;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccountSolverTest {
    private static final Mandate TWO = Mandate.DEFAULT.with("max-assets", "2");

    private static ResultLine solve(Mandate defaults, String account) {
        return Samples.solver(defaults).solve(json(account), "line 7");
    }

    private static double number(ResultLine result, String key) {
        assertTrue(result.hasPortfolio(), result.message());
        return Double.parseDouble(
                JsonObject.parse(result.json()).find(key).orElseThrow().text());
    }

    @Test
    void keysOverrideTheDefaultsAndExclusionsAddToThem() {
        assertEquals(1 / (1 + 0.5), number(solve(TWO, "{'id':1}"), "variance"), 1e-9);
        assertEquals(1 / (1 + 0.5 + 0.25), number(solve(TWO, "{'id':1,'max-assets':3}"), "variance"), 1e-9);
        ResultLine rest = solve(TWO.with("exclude", "A"), "{'id':1,'exclude':['B']}");
        assertEquals(1 / (0.25 + 0.125), number(rest, "variance"), 1e-9);
    }

    @Test
    void holdingsLimitTheTrades() {
        ResultLine result = solve(TWO.with("max-turnover", "0.2"), "{'id':1,'current':{'b':1,'C':null}}");
        assertEquals(0.1 * 0.1 + 2 * 0.9 * 0.9, number(result, "variance"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'id':1,'max_assets':1,'exclude':'A,7203'}",
                "{'--max-assets':'1','exclude':['a',7203,null],'id':1}",
                " {'id':1,'max-assets':1.0,'max_assets':null,'other':null,'exclude':['A','7203'],'limit':[]} "
            })
    void spellingsGiveOneAnswer(String account) {
        ResultLine plain = solve(TWO, "{'id':1,'max-assets':1,'exclude':['A','7203']}");
        assertEquals(2, number(plain, "variance"), 1e-9);
        assertEquals(timeless(plain.json()), timeless(solve(TWO, account).json()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'007'", "12345678901234567890123", "1.50", "-1E3", "'Zoë \\'x\\' 😀'", "'\\uD800'"})
    void anIdComesBackAsGiven(String id) {
        String result = solve(TWO, "{'id':" + id + "}").json();
        assertTrue(result.startsWith(json("{'format_version':1,'id':" + id + ",'status':'optimal'")), result);
    }

    @Test
    void theParameterOfAnotherObjectiveIsLeftToOtherAccounts() {
        Mandate defaults = TWO.with("risk-aversion", "3").with("max-assets", "1");
        assertEquals(1, number(solve(defaults, "{'id':1}"), "objective"), 1e-9);
        assertEquals(0.1 - 3, number(solve(defaults, "{'id':1,'objective':'utility'}"), "objective"), 1e-9);
    }

    /** No two assets are as calm as a volatility of 0.5. */
    @Test
    void aRunsVolatilityLimitPassesOverAccountsWithAnObjectiveOfTheirOwn() {
        for (String objective : List.of("max-return", "utility")) {
            Mandate defaults = TWO.with("objective", objective).with("max-volatility", "0.5");
            assertEquals("infeasible", solve(defaults, "{'id':1}").status());
            assertEquals(
                    "infeasible",
                    solve(defaults, "{'id':1,'objective':'max-return'}").status());
            assertEquals(
                    "optimal",
                    solve(defaults, "{'id':1,'objective':'min-variance'}").status());
            assertEquals(
                    "infeasible",
                    solve(defaults, "{'id':1,'objective':'min-variance','max-volatility':0.5}")
                            .status());
        }
    }

    @Test
    void aCapitalWithNoHoldingsIsANewAccount() {
        ResultLine result = solve(TWO, "{'id':1,'capital':1000,'trade-fee':0.01}");
        assertEquals(1, number(result, "turnover"), 1e-9);
        assertEquals(1 / (1 + 0.5) + 0.02, number(result, "objective"), 1e-9);
    }

    @Test
    void anAccountSteersItsOwnSolve() {
        String result = solve(TWO, "{'id':1,'method':'alm','seed':3.0,'gap':0.1,'time_limit':5}")
                .json();
        assertTrue(result.contains(json("'method':'alm'")), result);
        assertEquals("local", solve(TWO, "{'id':1,'no-proof':true}").status());
        assertEquals("optimal", solve(TWO, "{'id':1,'no-proof':false}").status());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'id':'a','max-asets':2}                     | a | no key "max-asets"
            {'threads':2,'id':'a'}                       | a | no key "threads"
            {'id':'a','max-assets':2,'max_assets':3}     | a | "max_assets" is there twice
            {'id':'a','id':'b'}                          | a | "id" is there twice
            {'id':'a','max-assets':2.5}                  | a | '2.5' is not a whole number
            {'id':'a','max-assets':[2]}                  | a | needs a single value, not an array
            {'id':'a','exclude':['Z']}                   | a | no asset named "Z"
            {'id':'a','current':{'Z':1,'Y':1}}           | a | no asset named "Z"
            {'id':'a','current':{'A':1,'A':0}}           | a | "A" is named twice
            {'id':'a','current':{'A':'all'}}             | a | current: "A": 'all' is not a finite number
            {'id':'a','current':[1]}                     | a | needs names with weights
            {'id':'a','max-turnover':1}                  | a | needs the current weights
            {'id':'a','risk-free':0}                     | a | needs --objective max-sharpe
            {'id':'a','benchmark':'A'}                   | a | can only repeat --benchmark
            {'id':'a','no-proof':1}                      | a | not true or false
            {'id':'a','gap':-1}                          | a | "gap": '-1' is not
            {'id':'a','method':'alm','min-assets':1}     | a | needs the method auto
            {'id':'a','max-assets':                      | a | must be on one line
            {'id':'a','exclude':['A'                     | a | must be on one line
            {'id':'a','gap':NaN}                         | a | broken near column
            {'id':'a'} {'id':'b'}                        | a | more JSON follows
            {id:1}                                       |   | broken near column
            [{'id':'a'}]                                 |   | not a JSON object
            {'max-assets':2}                             |   | "id" is missing
            {'id':null}                                  |   | "id" is missing
            {'id':' '}                                   |   | "id" is empty
            {'id':true}                                  |   | a string or a number, not true
            """)
    void aBadAccountGetsAnErrorWithItsPlaceAndCause(String account, String id, String cause) {
        ResultLine result = solve(TWO, account);
        assertEquals("error", result.status());
        assertFalse(result.hasPortfolio());
        assertEquals(id, result.id() == null ? null : result.id().text());
        assertTrue(result.message().startsWith("line 7: ") && result.message().contains(cause), result.message());
        assertFalse(result.message().contains("`"), result.message());
        assertEquals(
                result.message(),
                JsonObject.parse(result.json()).find("message").orElseThrow().text());
    }

    @Test
    void aFailureInsideTheSolveIsThatAccountsError() {
        Options failing = Samples.OPTIONS.toBuilder()
                .listener(progress -> {
                    throw new IllegalStateException("broken");
                })
                .build();
        ResultLine result = new AccountSolver(Samples.UNIVERSE, TWO, failing).solve(json("{'id':1}"), "");
        assertEquals("the solve failed: java.lang.IllegalStateException: broken", result.message());
    }

    @Test
    void aCancelledSolveIsNoResult() {
        Cancellation stop = new Cancellation();
        Options options = Samples.OPTIONS.toBuilder()
                .cancellation(stop)
                .listener(progress -> stop.cancel())
                .build();
        AccountSolver solver = new AccountSolver(Samples.UNIVERSE, TWO, options);
        assertThrows(CancellationException.class, () -> solver.solve(json("{'id':1}"), ""));
    }

    @Test
    void defaultsThatNoAccountCouldMendAreRefusedAtOnce() {
        assertThrows(IllegalArgumentException.class, () -> Samples.solver(TWO.with("exclude", "Z")));
    }
}
