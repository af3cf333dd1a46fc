package io.cardopt.internal.backend;

import java.util.Arrays;

/** A soft choice in plain Java: shares the variables out among the team, and adds the chunks' sums in order. */
final class JavaSoftChoice extends CheckedSoftChoice {
    /** About the multiply-adds that take as long as one piece of one variable. */
    private static final int WORK_OF_PIECE = 32;

    private final Team team;
    private final Responses responses;
    private final ChoiceChunk[] chunks;
    private final CurvatureChunk[] curvatures;

    JavaSoftChoice(PieceTable table, Team team) {
        super(table);
        this.team = team;
        responses = new Responses(table);
        chunks = new ChoiceChunk[Chunks.count((long) size * pieces * WORK_OF_PIECE)];
        Arrays.setAll(chunks, chunk -> new ChoiceChunk(table, responses));
        curvatures = new CurvatureChunk[chunks.length];
        Arrays.setAll(curvatures, chunk -> new CurvatureChunk(table, responses));
    }

    @Override
    protected void setRestriction(int[] allowed, double[] curvature) {
        for (int i = 0; i < size; i++) {
            responses.allowed[i] = allowed[i] & ((1 << pieces) - 1);
        }
        System.arraycopy(curvature, 0, responses.curvatures, 0, size);
    }

    @Override
    protected double computeChoice(
            double[] costs, double[] prices, double temperature, double[] means, double[] usages) {
        responses.temperature = temperature;
        team.run(chunks.length, (c, member) -> chunks[c].choose(start(c), start(c + 1), costs, prices, means));
        Arrays.fill(usages, 0, rowCount, 0);
        double sum = 0;
        for (ChoiceChunk chunk : chunks) {
            sum += chunk.sum;
            Vectors.axpy(1, chunk.usages, usages, rowCount);
        }
        return sum;
    }

    @Override
    protected void computeSecondDerivatives(double[] weights, double[][] couplings, double[][] corner) {
        team.run(chunks.length, (c, member) -> curvatures[c].compute(start(c), start(c + 1), weights, couplings));
        for (int j = 0; j < rowCount; j++) {
            Arrays.fill(corner[j], 0, j + 1, 0);
            for (CurvatureChunk chunk : curvatures) {
                Vectors.axpy(1, chunk.corner[j], corner[j], j + 1);
            }
        }
    }

    @Override
    protected void copyShares(double[][] out) {
        for (int s = 0; s < pieces; s++) {
            for (int i = 0; i < size; i++) {
                out[s][i] = responses.share(s, i);
            }
        }
    }

    private int start(int chunk) {
        return Chunks.start(chunk, chunks.length, size);
    }
}
