package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Backend;
import io.cardopt.internal.backend.Chunks;
import io.cardopt.internal.backend.Team;

/** Cholesky factors on a native copy, a panel of columns at a time, each updated from all the columns to its left. */
final class BlockedCholesky {
    private final OwnLevel3 own;

    BlockedCholesky(OwnLevel3 own) {
        this.own = own;
    }

    /** Does the work of {@link Backend#cholesky}. */
    boolean factor(double[][] a, int size, Level3 level3, Team team) {
        int n = Block.padded(size);
        Block copy = Scratch.take(n, n);
        copyTriangle(a, size, copy);
        // Rows of the identity pad the matrix without changing the factor of its leading block.
        copy.part(size, n, 0, n).clear();
        for (int i = size; i < n; i++) {
            copy.set(i, i, 1);
        }
        if (!factorInPlace(copy, level3, team)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            copy.read(i, a[i], i + 1);
        }
        return true;
    }

    /** Does the work of {@link Backend#choleskySolve}. */
    static void solve(double[][] factor, int size, double[] b, OpenBlas openBlas) {
        Block copy = Scratch.take(size + 1, size);
        copyTriangle(factor, size, copy);
        copy.write(size, b, size);
        openBlas.solve(copy, size, copy.part(size, size + 1, 0, size));
        copy.read(size, b, size);
    }

    private static void copyTriangle(double[][] a, int size, Block copy) {
        for (int i = 0; i < size; i++) {
            copy.write(i, a[i], i + 1);
        }
    }

    private boolean factorInPlace(Block a, Level3 level3, Team team) {
        for (int left = 0; left < a.width(); left += level3.panel()) {
            int right = Math.min(left + level3.panel(), a.width());
            Block finished = a.part(left, right, 0, left);
            Block diagonal = a.part(left, right, left, right);
            level3.multiply(-1, finished, finished, diagonal);
            if (!(diagonal.width() <= own.panel() ? own.factor(diagonal) : factorInPlace(diagonal, own, team))) {
                return false;
            }
            eliminateBelow(a, left, right, level3, team);
        }
        return true;
    }

    private static void eliminateBelow(Block a, int left, int right, Level3 level3, Team team) {
        int below = a.height() - right;
        int panel = level3.panel();
        int count = Math.min(Chunks.count((long) below * panel * right), (below + panel - 1) / panel);
        team.run(count, (chunk, member) -> {
            int top = right + Chunks.start(chunk, count, below);
            int bottom = right + Chunks.start(chunk + 1, count, below);
            Block rows = a.part(top, bottom, left, right);
            level3.multiply(-1, a.part(top, bottom, 0, left), a.part(left, right, 0, left), rows);
            level3.solveRows(a.part(left, right, left, right), rows);
        });
    }
}
