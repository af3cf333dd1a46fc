package io.cardopt.internal.io.table;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Makes sure that a zip archive is a workbook, whole and within the limits, before anything is parsed. */
final class Archive {
    private static final int BUFFER = 1 << 16;

    /** The memory for each byte of the parts that are kept whole, such as the shared strings. */
    private static final int KEPT_BYTES = 3;

    /** What to do with a workbook on disk. */
    interface Reading<T> {
        T from(ZipFile workbook) throws IOException;
    }

    private Archive() {}

    /** An archive is read from its end, so one from a pipe is first written to a temporary file. */
    static <T> T read(Source source, Reading<T> reading) throws IOException {
        if (source.isPlainFile()) {
            return checked(source.file(), source.file().toFile(), reading);
        }
        Path copy = Files.createTempFile("cardopt", ".xlsx");
        try {
            save(source, copy);
            return checked(source.file(), copy.toFile(), reading);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static void save(Source source, Path copy) throws IOException {
        byte[] buffer = new byte[BUFFER];
        long total = 0;
        try (OutputStream out = Files.newOutputStream(copy)) {
            for (int count = source.bytes().read(buffer);
                    count >= 0;
                    count = source.bytes().read(buffer)) {
                total += count;
                source.requireWithinLimit(total);
                out.write(buffer, 0, count);
            }
        }
    }

    private static <T> T checked(Path name, File file, Reading<T> reading) throws IOException {
        try (ZipFile zip = new ZipFile(file)) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            Format.refuseByParts(name, entries.stream().map(ZipEntry::getName).toList());
            Limits.requireBytes(
                    name,
                    entries.stream()
                            .mapToDouble(entry -> (double) entry.getSize())
                            .sum(),
                    "unpacks to");
            double kept = entries.stream()
                    .filter(entry -> entry.getName().matches("(?i).*(sharedStrings|styles|workbook)\\.xml"))
                    .mapToDouble(entry -> (double) entry.getSize())
                    .sum();
            Limits.requireMemory(name, KEPT_BYTES * kept);
            for (ZipEntry entry : entries) {
                requireAsDeclared(zip, entry);
            }
            return reading.from(zip);
        }
    }

    /** Nothing else holds a part to the size and the checksum that the archive declares. */
    private static void requireAsDeclared(ZipFile zip, ZipEntry entry) throws IOException {
        byte[] buffer = new byte[BUFFER];
        CRC32 checksum = new CRC32();
        long left = entry.getSize();
        try (InputStream bytes = zip.getInputStream(entry)) {
            for (int count = bytes.read(buffer); count >= 0 && left >= 0; count = bytes.read(buffer)) {
                checksum.update(buffer, 0, count);
                left -= count;
            }
        }
        if (left != 0 || checksum.getValue() != entry.getCrc()) {
            throw new ZipException(entry.getName());
        }
    }
}
