package io.cardopt.internal.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written whole or not at all: first beside its place, and then moved there. */
public final class OutputFile {
    private final String flag;
    private final Path given;

    private OutputFile(String flag, Path given) {
        this.flag = flag;
        this.given = given;
    }

    /** Makes sure, before any work is done, that the file can be written and is none of the inputs. It leaves no trace. */
    public static OutputFile claim(String flag, Path file, Collection<Path> inputs) {
        if (file.toString().isEmpty() || file.toString().equals("-")) {
            throw new IllegalArgumentException(flag + " needs the name of a file");
        }
        OutputFile output = new OutputFile(flag, file);
        try {
            output.requireWritable();
            for (Path input : inputs) {
                output.requireApartFrom(input);
            }
        } catch (IOException e) {
            throw output.failure(e);
        }
        return output;
    }

    private void requireWritable() throws IOException {
        refuse(Files.isDirectory(given), "it is a folder");
        refuse(!Files.isDirectory(folderOf(given.toAbsolutePath())), "its folder does not exist");
        refuse(Files.exists(given) && !Files.isWritable(given), "it is read-only");
        if (!isStream()) {
            Files.delete(Files.createFile(draftOf(target())));
        }
    }

    private void requireApartFrom(Path input) throws IOException {
        if (Files.isDirectory(input)) {
            boolean isInside = folderOf(target()).equals(input.toRealPath());
            refuse(isInside && !given.toString().endsWith(".html"), "the files of its folder are the input");
        } else if (Files.isRegularFile(input) && Files.exists(given)) {
            refuse(Files.isSameFile(input, given), "it is also an input, and would be lost");
        }
    }

    /** Refuses outputs of which two would end in one file. */
    public static void requireApart(List<Optional<OutputFile>> outputs) {
        List<OutputFile> files = outputs.stream().flatMap(Optional::stream).toList();
        for (int i = 0; i < files.size(); i++) {
            files.subList(i + 1, files.size()).forEach(files.get(i)::requireApartFrom);
        }
    }

    private void requireApartFrom(OutputFile other) {
        try {
            refuse(!isStream() && !other.isStream() && target().equals(other.target()), "it is also " + other.flag);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Returns whether a file is there that a write would replace. */
    public boolean isLeftOver() {
        return Files.exists(given) && !isStream();
    }

    /** Writes the text in UTF-8. On a failure an earlier file stays as it was. */
    public void write(String text) {
        try {
            if (isStream()) {
                Files.write(given, text.getBytes(UTF_8), StandardOpenOption.APPEND);
            } else {
                replace(target(), UTF_8.encode(text));
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static void replace(Path target, ByteBuffer bytes) throws IOException {
        Path draft = Files.createFile(draftOf(target));
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A pipe or a device must be written to, and not replaced; so must a file that the shell has opened. */
    private boolean isStream() {
        boolean isOpen = given.toString().matches("/dev/(stdout|stderr|fd/\\d+)");
        return Files.exists(given) && (isOpen || !Files.isRegularFile(given));
    }

    /** Follows links, so that they stay links. */
    private Path target() throws IOException {
        return Files.exists(given)
                ? given.toRealPath()
                : folderOf(given.toAbsolutePath()).toRealPath().resolve(given.getFileName());
    }

    private static Path folderOf(Path absolute) {
        return Objects.requireNonNull(absolute.getParent());
    }

    private static Path draftOf(Path target) {
        return target.resolveSibling(
                ".cardopt-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    private void refuse(boolean isWrong, String cause) {
        if (isWrong) {
            throw new IllegalArgumentException(message(cause));
        }
    }

    private IllegalArgumentException failure(IOException e) {
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        String cause = e instanceof AccessDeniedException
                ? "permission is denied"
                : Objects.requireNonNullElse(reason, "no file can be made there");
        return new IllegalArgumentException(message(cause), e);
    }

    private String message(String cause) {
        return flag + ": " + given + " cannot be written: " + cause;
    }
}
