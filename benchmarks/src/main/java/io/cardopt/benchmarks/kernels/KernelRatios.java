package io.cardopt.benchmarks.kernels;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Times the products and {@code dsymv} in one run, and prints each product's time over the faster triangle's. */
public final class KernelRatios {
    private KernelRatios() {}

    /** Takes JMH's own options, such as {@code -f 3} or {@code -p n=1000}. */
    public static void main(String[] arguments) throws CommandLineOptionException, RunnerException {
        Options options = new OptionsBuilder()
                .parent(new CommandLineOptions(arguments))
                .include(DsymvBenchmark.class.getName())
                .include(ProductBenchmark.class.getName())
                .shouldFailOnError(true)
                .build();
        Collection<RunResult> results = new Runner(options).run();
        System.out.printf(
                "%n%6s  %-16s%-16s%12s%12s%8s%n", "n", "kernels", "product", "time, us", "dsymv, us", "ratio");
        fastestDsymvBySize(results).forEach((n, dsymv) -> {
            for (RunResult result : results) {
                if (!isDsymv(result) && size(result) == n) {
                    printRow(result, dsymv);
                }
            }
        });
    }

    private static Map<Integer, Double> fastestDsymvBySize(Collection<RunResult> results) {
        Map<Integer, Double> times = new TreeMap<>();
        for (RunResult result : results) {
            if (isDsymv(result)) {
                times.merge(size(result), result.getPrimaryResult().getScore(), Math::min);
            }
        }
        return times;
    }

    private static void printRow(RunResult result, double dsymv) {
        double time = result.getPrimaryResult().getScore();
        System.out.printf(
                Locale.ROOT,
                "%6d  %-16s%-16s%12.2f%12.2f%8.2f%n",
                size(result),
                result.getParams().getParam("kernels"),
                result.getPrimaryResult().getLabel(),
                time,
                dsymv,
                time / dsymv);
    }

    private static boolean isDsymv(RunResult result) {
        return result.getParams().getBenchmark().startsWith(DsymvBenchmark.class.getName());
    }

    private static int size(RunResult result) {
        return Integer.parseInt(result.getParams().getParam("n"));
    }
}
