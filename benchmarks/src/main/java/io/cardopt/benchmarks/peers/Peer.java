package io.cardopt.benchmarks.peers;

import io.cardopt.benchmarks.reference.Case;
import io.cardopt.benchmarks.reference.ReferenceSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Another solver. Each case runs in a process of its own, because a peer may overrun its time limit. */
enum Peer {
    SCIP,
    OJALGO;

    /** The gap at which every solver stops. */
    static final double GAP = 1e-4;

    /** What a process gets on top of the limit to start and to build its model, which is not timed. */
    private static final int GRACE_SECONDS = 15;

    Answer solve(ReferenceSet set, int place, int seconds) throws IOException, InterruptedException {
        Path answer = Files.createTempFile("cardopt-peer", ".txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-Dcardopt.shared=" + ReferenceSet.SHARED,
                        Peer.class.getName(),
                        name(),
                        set.name(),
                        String.valueOf(place),
                        String.valueOf(seconds),
                        answer.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            if (!process.waitFor((long) seconds + GRACE_SECONDS, TimeUnit.SECONDS)) {
                return new Answer(seconds, false, Double.POSITIVE_INFINITY);
            }
            if (process.exitValue() != 0) {
                throw new IOException(this + " failed with exit code " + process.exitValue());
            }
            return Answer.parse(Files.readString(answer));
        } finally {
            process.destroyForcibly().waitFor();
            Files.delete(answer);
        }
    }

    /** Returns the covariance divided by the best known variance, so that a peer's objective is about 1. */
    static double[][] scaledCovariance(Case problem) {
        int n = problem.risk().size();
        double[][] q = new double[n][n];
        for (int i = 0; i < n; i++) {
            int row = i;
            Arrays.setAll(q[i], j -> problem.risk().covariance().get(row, j) / problem.reference());
        }
        return q;
    }

    /** Returns the means as multiples of the floor, so that a peer's absolute tolerance is a relative one. */
    static double[] scaledMeans(Case problem) {
        return Arrays.stream(problem.risk().mean().orElseThrow())
                .map(mean -> mean / problem.minReturn())
                .toArray();
    }

    /** The process of one case: the peer, the set, the place in it, the seconds allowed, and the file to answer in. */
    public static void main(String[] arguments) throws IOException {
        Case problem = ReferenceSet.valueOf(arguments[1]).get(Integer.parseInt(arguments[2]));
        int seconds = Integer.parseInt(arguments[3]);
        Answer answer = valueOf(arguments[0]) == SCIP
                ? new ScipModel(problem).solve(seconds)
                : OjAlgoModel.solve(problem, seconds);
        Files.writeString(Path.of(arguments[4]), answer.line());
        // A peer's worker threads may still be running.
        Runtime.getRuntime().halt(0);
    }
}
