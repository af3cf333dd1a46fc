package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchHoldingsTest extends BatchFixture {
    private String prices() throws IOException {
        return "--assets=" + Samples.write(folder, "a.csv", "name,price\nA,10\nB,20\nC,50\n");
    }

    /** With C locked at 0.7 of 1,000, the rest goes to A and B as 2 to 1. */
    @Test
    void everyWayToStateAnAccountGivesTheSameShares() throws IOException {
        writeAccounts(
                "{'id':1,'shares':{'C':14},'cash':300}",
                "{'id':2,'values':{'c':700,'Cash':300}}",
                "{'id':3,'shares':{'C':14},'values':{'B':100},'capital':1000}",
                "{'id':4,'current':{'C':0.7},'cash':'30%','capital':1000,'whole_shares':false}",
                "{'id':5}");
        String held = "--current=" + Samples.write(folder, "h.csv", "name,shares\nC,14\ncash,300\n");
        Outcome outcome = batch(prices(), held, "--locked=C");
        assertThat(outcome.code()).as(outcome.toString()).isZero();
        for (JsonNode result : results()) {
            assertThat(result.at("/shares/A").asDouble()).isCloseTo(20, within(1e-6));
            assertThat(result.at("/shares/B").asDouble()).isCloseTo(5, within(1e-6));
            assertThat(result.at("/shares/C").asDouble()).isEqualTo(14);
            assertThat(result.get("notes").toString().contains("a deposit of 200.00"))
                    .isEqualTo(result.get("id").asInt() == 3);
        }
    }

    @Test
    void anAccountMaySupplyWhatADefaultNeedsOrSwitchItOff() throws IOException {
        writeAccounts("{'id':1,'cash':105,'max-cash':0.05}", "{'id':2,'whole-shares':false}", "{'id':3}");
        batch(prices(), "--whole-shares");
        assertThat(results().get(0).get("shares"))
                .allMatch(count -> count.asDouble() % 1 == 0)
                .isNotEmpty();
        assertThat(results().get(0).get("cash").asDouble()).isCloseTo(5.0 / 105, within(1e-12));
        assertThat(column("status")).containsExactly("optimal", "optimal", "error");
        assertThat(column("message").get(2)).contains("--whole-shares needs the account's value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'current':{'A':20000,'B':10000}   | add up to 30000, so they cannot be weights; use the key "shares" or "values"
            'current':{'A':1},'cash':500      | add up to 501
            'current':{},'shares':{'A':1}     | does not go with "shares"
            'shares':{'A':1},'values':{'a':5} | "A" is in both
            'shares':{'Z':1}                  | shares: the input has no asset named "Z"
            'shares':{'A':'5%'}               | shares: "A": '5%' is not a plain number
            'shares':[1]                      | needs names with numbers of shares
            'cash':'much'                     | "cash": 'much' is not a finite number
            'locked':['A']                    | --locked needs the current weights
            'active':'yes'                    | 'yes' is not true or false
            """)
    void aBadAccountIsAnErrorOfItsOwn(String keys, String message) throws IOException {
        writeAccounts("{'id':1," + keys + "}", "{'id':2}");
        batch(prices());
        assertThat(column("status")).containsExactly("error", "optimal");
        assertThat(column("message").get(0)).contains(message);
    }

    @Test
    void whatMayNotBeTheCashThatWasMeantIsNoted() throws IOException {
        covariance = Samples.covariance(folder, "A,B,CASH");
        writeAccounts("{'id':1,'values':{'A':90,'CASH':10}}", "{'id':2,'values':{'A':90,'cash':0.1}}");
        batch();
        assertThat(results().get(0).get("notes").toString()).contains("its line is a holding and not cash");
        assertThat(results().get(1).get("notes").toString()).contains("0.1 is taken as an amount of money");
    }

    @Test
    void theRecordCoversTheHoldingsAndTheSwitches() throws IOException {
        writeAccounts("{'id':1}");
        String held = "--current=" + Samples.write(folder, "h.csv", "name,shares\nC,14\ncash,300\n");
        batch(prices(), held, "--whole-shares", "--large-holdings=50%:0.9");
        assertThat(batch(prices(), held, "--whole-shares", "--large-holdings=0.5:90%", "--resume")
                        .out())
                .contains("1 kept");
        Samples.write(folder, "h.csv", "name,shares\nC,15\ncash,300\n");
        assertThat(batch(prices(), held, "--resume").err())
                .contains("the content of --current has changed", "--whole-shares was given before", "as 0.5:0.9");
    }

    @Test
    void defaultHoldingsThatAreNoWeightsLeaveNoOutput() throws IOException {
        writeAccounts("{'id':1}");
        batch("--current=" + Samples.write(folder, "h.csv", "A,300\n")).assertRefusal("cannot be weights");
        assertThat(out).doesNotExist();
    }
}
