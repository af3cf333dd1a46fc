package io.cardopt.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.cardopt.ContinuationOptions;
import io.cardopt.LagrangianOptions;
import io.cardopt.Method;
import io.cardopt.Options;
import java.time.Duration;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

class ShippedOptionsTest {
    @Test
    void everyOptionArrivesAndThreadsStayWithinTheTasksCores() {
        Options options = Options.builder()
                .method(Method.ALM)
                .backend("java")
                .device(2)
                .threads(3)
                .timeLimit(Duration.ofMillis(4))
                .iterationLimit(5)
                .nodeLimit(6)
                .gap(0.7)
                .proof(false)
                .seed(8)
                .lagrangian(LagrangianOptions.builder()
                        .initialPenalty(9)
                        .penaltyGrowth(10)
                        .requiredDecrease(0.11)
                        .multiplierLimit(12)
                        .tolerance(0.13)
                        .nonnegativeY(false)
                        .initialY(0.14)
                        .scaled(false)
                        .build())
                .continuation(ContinuationOptions.builder()
                        .initialRelaxation(15)
                        .relaxationFactor(0.16)
                        .leastRelaxation(0.17)
                        .initialWeight(18)
                        .weightGrowth(19)
                        .complementarity(0.2)
                        .inexactness(0.21)
                        .smoothing(ContinuationOptions.Smoothing.POLYNOMIAL)
                        .build())
                .build();
        ShippedOptions arrived = SerializationUtils.roundtrip(ShippedOptions.of(options));

        assertThat(arrived.forTask(4).build()).usingRecursiveComparison().isEqualTo(options);
        assertThat(arrived.forTask(2).build().threads()).isEqualTo(2);
    }

    @Test
    void anOptionThatNoCodeHereKnowsArrivesOrIsRefusedByName() {
        BuilderValues sent = BuilderValues.of(Later.builder().colour("red").build());
        assertThat(SerializationUtils.roundtrip(sent).build()).isEqualTo(new Later("red"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BuilderValues.of(new Later(new Object())))
                .withMessageContaining("colour must be Serializable");
    }

    /** Options of a later release. */
    public record Later(Object colour) {
        public static Builder builder() {
            return new Builder();
        }

        public static final class Builder {
            private Object colour = "grey";

            public Builder colour(Object value) {
                colour = value;
                return this;
            }

            public Later build() {
                return new Later(colour);
            }
        }
    }
}
