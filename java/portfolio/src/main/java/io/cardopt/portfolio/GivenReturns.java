package io.cardopt.portfolio;

import io.cardopt.Scenarios;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/** The caller's own scenarios, used where they lie. Once serialised they arrive off the heap. */
final class GivenReturns implements Returns {
    private static final long serialVersionUID = 1;

    private transient Scenarios scenarios;

    GivenReturns(Scenarios scenarios) {
        this.scenarios = scenarios;
    }

    @Override
    public int count() {
        return scenarios.count();
    }

    @Override
    public Scenarios scenarios() {
        return scenarios;
    }

    @Override
    public double[] of(double[] weights) {
        return scenarios.times(weights);
    }

    @Override
    public double variance(double[] weights) {
        double[] returns = of(weights);
        double mean = Dense.dot(scenarios.means(), weights);
        Arrays.setAll(returns, t -> returns[t] - mean);
        return Dense.dot(returns, returns) / (returns.length - 1);
    }

    /** Rows pass as bytes, since a stream keeps every object that it has seen on the heap. */
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeInt(scenarios.count());
        out.writeInt(scenarios.size());
        ByteBuffer row = ByteBuffer.allocate(scenarios.size() * Double.BYTES);
        for (int t = 0; t < scenarios.count(); t++) {
            row.asDoubleBuffer().put(scenarios.row(t));
            out.write(row.array());
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        int count = in.readInt();
        int size = in.readInt();
        byte[] row = new byte[size * Double.BYTES];
        int slabRows = Integer.MAX_VALUE / row.length;
        DoubleBuffer[] slabs = new DoubleBuffer[(count - 1) / slabRows + 1];
        for (int t = 0; t < count; t++) {
            if (t % slabRows == 0) {
                slabs[t / slabRows] = ByteBuffer.allocateDirect(Math.min(slabRows, count - t) * row.length)
                        .order(ByteOrder.nativeOrder())
                        .asDoubleBuffer();
            }
            in.readFully(row);
            slabs[t / slabRows].put(t % slabRows * size, ByteBuffer.wrap(row).asDoubleBuffer(), 0, size);
        }
        scenarios = Scenarios.wrap(size, slabs);
    }
}
