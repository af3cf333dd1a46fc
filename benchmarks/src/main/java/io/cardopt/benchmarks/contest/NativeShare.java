package io.cardopt.benchmarks.contest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;

/**
 * The share of a thread's samples that the Flight Recorder finds in native code. It samples several threads a period in
 * Java but only one in native code, so the two counts compare only for work on one thread.
 */
final class NativeShare {
    private static final String IN_JAVA = "jdk.ExecutionSample";
    private static final String IN_NATIVE = "jdk.NativeMethodSample";
    private static final Duration PERIOD = Duration.ofMillis(1);

    private NativeShare() {}

    /** Runs the work on this thread. */
    static double of(Runnable work) throws IOException {
        Path file = Files.createTempFile("cardopt-profile", ".jfr");
        try (Recording recording = new Recording()) {
            recording.enable(IN_JAVA).withPeriod(PERIOD);
            recording.enable(IN_NATIVE).withPeriod(PERIOD);
            recording.start();
            work.run();
            recording.stop();
            recording.dump(file);
            String thread = Thread.currentThread().getName();
            List<String> kinds = RecordingFile.readAllEvents(file).stream()
                    .filter(sample ->
                            thread.equals(sample.getThread("sampledThread").getJavaName()))
                    .map(sample -> sample.getEventType().getName())
                    .toList();
            return (double) kinds.stream().filter(IN_NATIVE::equals).count() / kinds.size();
        } finally {
            Files.delete(file);
        }
    }
}
