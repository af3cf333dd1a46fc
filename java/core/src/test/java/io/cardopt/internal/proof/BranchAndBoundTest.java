package io.cardopt.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cardopt.Fixtures;
import io.cardopt.Method;
import io.cardopt.internal.Models;
import io.cardopt.internal.model.Model;
import io.cardopt.internal.model.Run;
import io.cardopt.internal.qp.Qp;
import io.cardopt.internal.scale.Scaling;
import io.cardopt.internal.search.Incumbent;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchAndBoundTest {
    /** With no search before it, the tree has to find the optimum as well as prove it. */
    @ParameterizedTest
    @CsvSource({
        "1,40,0,false",
        "2,40,1000000,false",
        "3,40,0,true",
        "4,200,0,true",
        "5,200,1000000,true",
        "6,30,1000000,true"
    })
    void findsTheOptimumAloneWithAnyMemory(long seed, int periods, long queueBytes, boolean withDiagonal) {
        double[][] covariance = Fixtures.covariance(60, periods, seed);
        Model model = Models.portfolio(covariance, 5, 0.05, 0.5);
        Scaling scaling = Scaling.of(model);
        Run run = Models.run();
        Incumbent incumbent = new Incumbent(model, scaling, run, changed -> {});
        BranchAndBound tree = new BranchAndBound(Qp.of(model, scaling), incumbent, run, queueBytes);
        double optimum = Fixtures.solve(
                        Fixtures.portfolio(covariance, 5)
                                .bounds(0, 0.5)
                                .buyIn(0.05)
                                .build(),
                        Method.AUTO)
                .objective();

        tree.solveRoot();
        if (withDiagonal) {
            tree.extractCheapDiagonal();
            tree.extractWeightedDiagonal();
        }
        while (tree.canAdvance()) {
            assertThat(tree.bound() * scaling.objective()).isLessThanOrEqualTo(optimum);
            tree.advance();
        }

        assertThat(incumbent.objective()).isCloseTo(optimum, withinPercentage(0.01));
        assertThat(tree.bound() * scaling.objective()).isBetween(optimum * (1 - 2e-4), optimum);
    }

    @Test
    void aFullQueueServesTheNewestNodesFirst() {
        OpenNodes open = new OpenNodes(700);
        Model model = Models.portfolio(new double[][] {{1}}, 1, 0, 1);
        for (double bound : new double[] {3, 1, 2, 0.5, 9, 7}) {
            Node node = new Node(Subproblem.of(Qp.of(model, Scaling.of(model))));
            node.bound = bound;
            open.add(node, 0);
        }

        assertThat(open.leastBound()).isEqualTo(0.5);
        assertThat(Stream.generate(() -> open.remove().bound).limit(6)).containsExactly(7.0, 9.0, 0.5, 1.0, 2.0, 3.0);
    }
}
