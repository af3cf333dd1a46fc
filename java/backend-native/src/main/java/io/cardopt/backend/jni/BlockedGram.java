package io.cardopt.backend.jni;

import io.cardopt.internal.backend.Chunks;
import io.cardopt.internal.backend.Gram;
import io.cardopt.internal.backend.Team;

/** BB' in strips of rows of its lower triangle, so that the result is never held twice. */
final class BlockedGram {
    private final Level3 level3;
    private final int stripHeight;
    private final Block vectors;
    private final double[][] gram;

    private BlockedGram(double[][] rows, int length, Level3 level3) {
        this.level3 = level3;
        stripHeight = 2 * level3.panel();
        gram = new double[rows.length][rows.length];
        vectors = Scratch.take(Block.padded(rows.length), length);
        for (int i = 0; i < rows.length; i++) {
            vectors.write(i, rows[i], length);
        }
        vectors.part(rows.length, vectors.height(), 0, vectors.width()).clear();
    }

    static double[][] of(double[][] rows, int length, Level3 level3, Team team) {
        return new BlockedGram(rows, length, level3).compute(team);
    }

    private double[][] compute(Team team) {
        int n = vectors.height();
        int count = Math.min(Chunks.count((long) n * n / 2 * vectors.width()), Math.max(1, n / stripHeight));
        Block[] strips = new Block[team.size()];
        team.run(count, (chunk, member) -> {
            if (strips[member] == null) {
                strips[member] = Block.zeros(Math.min(stripHeight, n), n);
            }
            int end = Chunks.triangleStart(chunk + 1, count, n);
            for (int top = Chunks.triangleStart(chunk, count, n); top < end; top += stripHeight) {
                fillRows(top, Math.min(top + stripHeight, end), strips[member]);
            }
        });
        Gram.mirror(gram);
        return gram;
    }

    private void fillRows(int top, int bottom, Block workspace) {
        int depth = vectors.width();
        Block strip = workspace.part(0, bottom - top, 0, bottom);
        strip.clear();
        level3.multiply(1, vectors.part(top, bottom, 0, depth), vectors.part(0, bottom, 0, depth), strip);
        for (int i = top; i < Math.min(bottom, gram.length); i++) {
            strip.read(i - top, gram[i], i + 1);
        }
    }
}
