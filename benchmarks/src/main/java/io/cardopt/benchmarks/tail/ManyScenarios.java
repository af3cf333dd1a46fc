package io.cardopt.benchmarks.tail;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.cardopt.benchmarks.contest.Checkout;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs {@code cardopt portfolio --no-proof} on generated scenarios in a mapped file, each time as a new process. Any
 * arguments are the objectives.
 */
public final class ManyScenarios {
    private static final int ASSETS = 500;
    private static final int HELD = 20;
    private static final int FACTORS = 5;
    private static final int[] COUNTS = {10_000, 100_000};
    private static final int HEADER_BYTES = 128;

    private ManyScenarios() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> objectives =
                args.length > 0 ? List.of(args) : List.of("historical-cvar", "mad", "semivariance", "cdar");
        // The launcher's first run may build the project.
        new ProcessBuilder(Checkout.own().launcher(), "--version")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        Path file = Files.createTempFile("scenarios", ".npy");
        try {
            System.out.println(
                    "| scenarios | objective | back end | value | solve | whole process | resident, times the file |");
            System.out.println("|---|---|---|---|---|---|---|");
            for (int count : COUNTS) {
                write(file, count);
                for (String objective : objectives) {
                    measure(file, count, objective, "native");
                    measure(file, count, objective, "java");
                }
            }
        } finally {
            Files.delete(file);
        }
    }

    /** A market, four styles and specific risks, all times a lognormal volatility, which fattens the tails. */
    private static void write(Path file, int count) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[][] loadings = new double[ASSETS][FACTORS];
        for (double[] asset : loadings) {
            Arrays.setAll(asset, f -> f == 0 ? random.nextDouble(0.6, 1.4) : 0.4 * random.nextGaussian());
        }
        double[] specific = random.doubles(ASSETS, 0.01, 0.03).toArray();
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(header(count));
            ByteBuffer row = ByteBuffer.allocate(ASSETS * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            double[] factors = new double[FACTORS];
            for (int t = 0; t < count; t++) {
                double volatility = Math.exp(0.3 * random.nextGaussian());
                Arrays.setAll(factors, f -> 0.01 * random.nextGaussian());
                for (int i = 0; i < ASSETS; i++) {
                    double shock = specific[i] * random.nextGaussian();
                    for (int f = 0; f < FACTORS; f++) {
                        shock += loadings[i][f] * factors[f];
                    }
                    row.putDouble(i * Double.BYTES, 0.0004 + volatility * shock);
                }
                out.write(row.array());
            }
        }
    }

    private static byte[] header(int count) {
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + count + ", " + ASSETS + "), }";
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put((byte) 0x93).put("NUMPY".getBytes(US_ASCII)).put((byte) 1).put((byte) 0);
        header.putShort((short) (header.remaining() - Short.BYTES));
        return header.put((fields + " ".repeat(header.remaining() - fields.length() - 1) + "\n").getBytes(US_ASCII))
                .array();
    }

    private static void measure(Path file, int count, String objective, String backend)
            throws IOException, InterruptedException {
        String flags = "--objective " + objective + " --max-assets " + HELD + " --backend " + backend;
        ProcessBuilder builder = new ProcessBuilder(
                        Checkout.own().launcher(), "portfolio", "--returns", file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.command().addAll(List.of((flags + " --no-proof --time-limit 120 --json").split(" ", -1)));
        builder.environment().put("JAVA_OPTS", "-Dcardopt.java.kernels=scalar");
        long began = System.nanoTime();
        Process process = builder.start();
        double peakBytes = 0;
        while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
            peakBytes = Math.max(peakBytes, peakBytes(process));
        }
        double seconds = (System.nanoTime() - began) / 1e9;
        String json = new String(process.getInputStream().readAllBytes(), US_ASCII);
        System.out.printf(
                Locale.ROOT,
                "| %,d | %s | %s | %.7g | %.1f s | %.1f s | %.2f |%n",
                count,
                objective,
                backend,
                number("\"objective\":([-+.\\deE]+)", json),
                number("\"seconds\":([-+.\\deE]+)", json),
                seconds,
                peakBytes / Files.size(file));
    }

    /** Returns 0 where Linux no longer tells. */
    private static double peakBytes(Process process) {
        try {
            double peak = number("VmHWM:\\s*(\\d+)", Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return Double.isNaN(peak) ? 0 : 1024 * peak;
        } catch (IOException e) {
            return 0;
        }
    }

    private static double number(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
    }
}
