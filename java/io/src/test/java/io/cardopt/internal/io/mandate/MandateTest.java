package io.cardopt.internal.io.mandate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.cardopt.internal.io.InputReader;
import io.cardopt.internal.io.holdings.Positions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MandateTest {
    @Test
    void anAccountsOwnNumbersAreNoted(@TempDir Path folder) throws IOException {
        Path covariance = Files.writeString(folder.resolve("q.csv"), "A,B\n0.01,0\n0,0.04\n");
        Universe universe = new Universe(InputReader.DEFAULT.covariance(covariance, null), AssetTable.NONE);
        Mandate account = Mandate.DEFAULT.with("max-weight", "60").with("cost", "10");

        assertThat(universe.notesOnRules(account.withHoldings(Positions.ofWeights(Map.of("A", 0.7, "B", 0.5), null))))
                .satisfiesExactly(
                        note -> assertThat(note).startsWith("--max-weight is 60"),
                        note -> assertThat(note).startsWith("--cost is 10"),
                        note -> assertThat(note).startsWith("the holdings in \"current\" add up to 1.2"));
        assertThat(Mandate.DEFAULT.with("max-weight", "7%").flags()).containsExactly("--max-weight 0.07");
    }

    @Test
    void accountsVaryOneDefaultOnOneUniverse(@TempDir Path folder) throws IOException {
        Path covariance = Files.writeString(folder.resolve("q.csv"), "A,\"B, Inc.\",C\n1,0,0\n0,2,0\n0,0,4\n");
        Universe universe = new Universe(InputReader.DEFAULT.covariance(covariance, null), AssetTable.NONE);
        Mandate usual = Mandate.DEFAULT.with("max_assets", "1").with("--exclude", "A");
        Mandate stricter = usual.with("exclude", "B, Inc.");
        Mandate slow = usual.without(Setting.EXCLUDE)
                .with("max-assets", "2")
                .with("max-turnover", "0.6")
                .withHoldings(Positions.ofWeights(Map.of("c", 1.0), null));

        assertThat(universe.problem(stricter).solve().weights()).containsOnlyKeys("C");
        assertThat(universe.problem(slow).solve().trades().get("A")).isCloseTo(0.3, within(1e-9));
        assertThat(universe.problem(usual).solve().weights()).containsOnlyKeys("B, Inc.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> universe.problem(usual.withHoldings(Positions.ofWeights(Map.of("D", 1.0), null))))
                .withMessage("current: the input has no asset named \"D\"");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> usual.with("max-stocks", "1"))
                .withMessageContaining("\"max-stocks\"");
    }
}
