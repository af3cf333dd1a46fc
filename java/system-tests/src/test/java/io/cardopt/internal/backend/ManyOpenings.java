package io.cardopt.internal.backend;

import java.io.IOException;

/** Prints by how many bytes the native back end's openings grow the resident memory, in a process of its own. */
final class ManyOpenings {
    private ManyOpenings() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        open(100);
        long resident = ManySolves.residentBytes();
        open(400);
        System.out.println(ManySolves.residentBytes() - resident);
    }

    /** Each round touches 200 KB that it closes and 160 KB that it forgets, and some touch 5 MB that no pool keeps. */
    private static void open(int rounds) throws InterruptedException {
        Backend backend = Backends.named("native");
        Team team = new Team(1);
        ChoiceCase choice = ChoiceCase.random(1000, 2, 1, 1, 1);
        double[][] triangle = new Samples().definiteTriangle(100);
        double[][] small = new double[400][50];
        double[][] large = new double[400][1600];
        double[] scales = new double[400];
        for (int round = 1; round <= rounds; round++) {
            choice.run(backend, team, 0.1);
            try (BorderedFactor factor = backend.borderedFactor(0, 100)) {
                factor.adopt(triangle, 100, new double[0][]);
            }
            backend.exposures(small, scales, new double[0][], team).times(scales, scales);
            if (round % 20 == 0) {
                backend.exposures(large, scales, new double[0][], team).close();
                System.gc();
                Thread.sleep(20);
            }
        }
    }
}
