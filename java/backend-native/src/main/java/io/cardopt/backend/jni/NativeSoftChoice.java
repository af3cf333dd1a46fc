package io.cardopt.backend.jni;

import io.cardopt.internal.backend.CheckedSoftChoice;
import io.cardopt.internal.backend.Chunks;
import io.cardopt.internal.backend.PieceTable;
import io.cardopt.internal.backend.Team;

/** A soft choice on our kernels: a copy of the table, and one call for each chunk of variables. */
final class NativeSoftChoice extends CheckedSoftChoice {
    private final long kernels;
    private final Team team;
    private final ChoicePlaces at;
    private final Region region;
    private final double[] sums;
    private double temperature;

    NativeSoftChoice(long kernels, ChoicePlaces at, PieceTable table, Team team) {
        super(table);
        this.kernels = kernels;
        this.team = team;
        this.at = at;
        sums = new double[at.chunks];
        region = RegionPool.take(at.layout);
        at.fill(region);
        region.keep();
    }

    @Override
    protected void setRestriction(int[] allowed, double[] curvatures) {
        region.write(at.allowed, 0, allowed, size, 1);
        region.write(at.curvatures, curvatures, size, 1);
        region.keep();
    }

    @Override
    protected double computeChoice(
            double[] costs, double[] prices, double newTemperature, double[] means, double[] usages) {
        temperature = newTemperature;
        region.write(at.costs, costs, size, 0);
        region.write(at.prices, prices, rowCount);
        team.run(at.chunks, (chunk, member) -> {
            long state = region.address(at.state);
            sums[chunk] = Jni.choose(
                    kernels, state, start(chunk), start(chunk + 1), temperature, results(chunk), work(chunk));
        });
        region.read(at.means, means, size);
        for (int j = 0; j < rowCount; j++) {
            usages[j] = sumOfResults(j);
        }
        region.keep();
        double sum = 0;
        for (double part : sums) {
            sum += part;
        }
        return sum;
    }

    @Override
    protected void computeSecondDerivatives(double[] weights, double[][] couplings, double[][] corner) {
        team.run(at.chunks, (chunk, member) -> {
            long state = region.address(at.state);
            Jni.secondDerivatives(
                    kernels, state, start(chunk), start(chunk + 1), temperature, results(chunk), work(chunk));
        });
        region.read(at.weights, weights, size);
        for (int j = 0, entry = 0; j < rowCount; j++) {
            region.read(at.couplings + j * at.stride, couplings[j], size);
            for (int l = 0; l <= j; l++) {
                corner[j][l] = sumOfResults(entry++);
            }
        }
        region.keep();
    }

    @Override
    protected void copyShares(double[][] out) {
        for (int s = 0; s < pieces; s++) {
            region.read(at.shares + s * at.stride, out[s], size);
        }
        region.keep();
    }

    private int start(int chunk) {
        return Chunks.start(chunk, at.chunks, Block.padded(size));
    }

    private long results(int chunk) {
        return region.address(at.results(chunk));
    }

    private long work(int chunk) {
        return region.address(at.work(chunk));
    }

    private double sumOfResults(int entry) {
        double sum = 0;
        for (int chunk = 0; chunk < at.chunks; chunk++) {
            sum += region.get(at.results(chunk) + entry);
        }
        return sum;
    }

    @Override
    protected void release() {
        region.close();
    }
}
