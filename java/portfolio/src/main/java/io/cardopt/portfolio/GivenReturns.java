package io.cardopt.portfolio;

import io.cardopt.Scenarios;
import io.cardopt.SymmetricMatrix;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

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
        return Math.max(0, Dense.dot(weights, covariances(weights, 1)));
    }

    /** Returns Qx for so many periods, in one pass. */
    double[] covariances(double[] weights, double periods) {
        double[] means = scenarios.means();
        double[] sum = new double[means.length];
        for (int t = 0; t < count(); t++) {
            double[] deviations = scenarios.row(t);
            Dense.add(-1, means, deviations);
            Dense.add(Dense.dot(deviations, weights), deviations, sum);
        }
        Dense.scale(periods / (count() - 1), sum);
        return sum;
    }

    /** Returns Q for so many periods. With fewer scenarios than assets, factors are smaller than its entries. */
    SymmetricMatrix covariance(double periods) {
        if (count() < scenarios.size()) {
            return Sample.of(scenarios).covariance().times(periods).matrix();
        }
        return periods == 1 ? scenarios.covariance() : new Entries(scenarios.covariance()).copy(periods, 0);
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
