package io.cardopt.learn;

import io.cardopt.Options;
import io.cardopt.internal.clock.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The models of every size, and how well each size predicted rows that its selection and its fit had not seen. */
public final class CrossValidation {
    /** A larger model must be better by more than this share, which is rounding. */
    private static final double TIE = 1e-9;

    /** The models of all rows are the answer, so they may take a third of the time, and what the folds leave. */
    private static final int PATH_SHARES = 3;

    private final List<Regression> path;

    /** The loss of each size on each row that was held out. */
    private final double[][] losses;

    private final boolean complete;

    private CrossValidation(List<Regression> path, double[][] losses, boolean complete) {
        this.path = path;
        this.losses = losses;
        this.complete = complete;
    }

    static CrossValidation of(Design design, int folds, Options options) {
        int[] foldOf = deal(design, folds, options.seed());
        Clock clock = new Clock(options);
        return clock.during(() -> of(design, folds, foldOf, clock));
    }

    /** A fold for which no time is left is not scored. */
    private static CrossValidation of(Design design, int folds, int[] foldOf, Clock clock) {
        Paths whole = Paths.of(design, clock.share(PATH_SHARES));
        double[][] losses = new double[design.rules.sizes().length][foldOf.length];
        boolean complete = true;
        int fold = 0;
        for (; fold < folds && !(fold == 0 ? clock.isOverdue() : clock.isOver()); fold++) {
            int heldOut = fold;
            int[] training = IntStream.range(0, foldOf.length)
                    .filter(i -> foldOf[i] != heldOut)
                    .toArray();
            List<Regression> models =
                    Paths.of(design.select(training), clock.share(folds - fold)).models();
            for (int s = 0; s < losses.length; s++) {
                complete &= !Paths.isCutShort(models.get(s));
                score(design, models.get(s), foldOf, fold, losses[s]);
            }
        }
        return new CrossValidation(
                whole.resume(clock).models(), ofFirstFolds(losses, foldOf, fold), complete && fold == folds);
    }

    private static double[][] ofFirstFolds(double[][] losses, int[] foldOf, int folds) {
        return Arrays.stream(losses)
                .map(byRow -> IntStream.range(0, byRow.length)
                        .filter(i -> foldOf[i] < folds)
                        .mapToDouble(i -> byRow[i])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns each row's fold. Classes are dealt one after the other, so that each fold has its share of both. */
    private static int[] deal(Design design, int folds, long seed) {
        int rows = design.response.length;
        Arguments.require(folds >= 2 && folds <= rows, "the number of folds", folds, "from 2 to the " + rows + " rows");
        Arguments.require(rows - (rows + folds - 1) / folds >= 2, "the number of rows", rows, "enough to fit on 2");
        List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        if (design.family == Family.LOGISTIC) {
            int ones = (int) Arrays.stream(design.response).sum();
            int rarer = Math.min(ones, rows - ones);
            Arguments.require(rarer >= 2, "the size of the rarer class", rarer, "at least 2 for cross-validation");
            order.sort(Comparator.comparingDouble(i -> design.response[i]));
        }
        int[] foldOf = new int[rows];
        IntStream.range(0, rows).forEach(at -> foldOf[order.get(at)] = at % folds);
        return foldOf;
    }

    private static void score(Design design, Regression model, int[] foldOf, int fold, double[] losses) {
        double[] scores = model.exists() ? model.scores(design.data) : null;
        for (int i = 0; i < foldOf.length; i++) {
            if (foldOf[i] == fold) {
                losses[i] =
                        scores == null ? Double.POSITIVE_INFINITY : design.family.loss(design.response[i], scores[i]);
            }
        }
    }

    /** Returns the model of each size, fitted to all rows. */
    public List<Regression> path() {
        return path;
    }

    /**
     * Returns, for each size, the mean squared error or deviance of a held-out row; infinite if a fold had no model,
     * and NaN if there was no time for any fold.
     */
    public double[] errors() {
        return Arrays.stream(losses)
                .mapToDouble(byRow -> Arrays.stream(byRow).sum() / byRow.length)
                .toArray();
    }

    /** Returns the standard errors of those means, from their spread over the rows. */
    public double[] standardErrors() {
        return Arrays.stream(losses).mapToDouble(CrossValidation::standardError).toArray();
    }

    private static double standardError(double[] byRow) {
        double mean = Arrays.stream(byRow).sum() / byRow.length;
        double squares =
                Arrays.stream(byRow).map(loss -> (loss - mean) * (loss - mean)).sum();
        return Math.sqrt(squares / (byRow.length - 1) / byRow.length);
    }

    /** Returns the model of the size with the least error, and of equal ones the smallest. */
    public Regression best() {
        double[] errors = errors();
        int best = errors.length - 1;
        double least = Arrays.stream(errors).min().orElseThrow();
        for (int s = best; s >= 0 && Double.isFinite(least); s--) {
            best = errors[s] <= least * (1 + TIE) ? s : best;
        }
        return path.get(best);
    }

    /** Returns whether every solve within the folds ran to its end, so that no limit shaped the errors. */
    public boolean isComplete() {
        return complete;
    }
}
