package io.cardopt.internal.simplex;

/** A basis to start from, which a node keeps of its parent. It suits only the program that it came from. */
public final class Vertex {
    final int[] columns;
    final Tight[] rows;

    /** The scenarios that the cost counts, each followed by its peak. */
    final int[] counted;

    Vertex(int[] columns, Tight[] rows, int[] counted) {
        this.columns = columns;
        this.rows = rows;
        this.counted = counted;
    }

    /** Returns about how much memory it keeps alive. */
    public long bytes() {
        long bytes = Integer.BYTES * (counted.length + 8L * rows.length);
        for (Tight row : rows) {
            bytes += row instanceof Tight.Cut cut
                    ? (long) Double.BYTES * cut.tangent().slopes().length
                    : 0;
        }
        return bytes;
    }
}
