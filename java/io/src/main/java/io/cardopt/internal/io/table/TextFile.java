package io.cardopt.internal.io.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a file as text, in the encoding that its bytes show. */
public final class TextFile {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private TextFile() {}

    public static String read(Path file) {
        byte[] bytes = bytes(file);
        refuseArchives(file, bytes);
        String text = decode(file, bytes);
        if (text.indexOf('\0') >= 0) {
            throw new InputException(file, "this is a binary file, not text");
        }
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }

    private static byte[] bytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "this is a directory, not a file");
        }
        try {
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            throw new InputException(file, "there is no such file");
        } catch (AccessDeniedException e) {
            throw new InputException(file, "there is no permission to read it");
        } catch (IOException e) {
            throw new InputException(file, "it cannot be read: " + e.getMessage());
        }
    }

    private static void refuseArchives(Path file, byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(file, "this is a workbook or an archive, not text; save the table as CSV");
        }
        if (startsWith(bytes, 0x1F, 0x8B)) {
            throw new InputException(file, "this is a gzip file, not text; unpack it");
        }
    }

    private static String decode(Path file, byte[] bytes) {
        Optional<Charset> marked = markedCharset(bytes);
        Charset charset = marked.orElse(UTF_8);
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (marked.isPresent()) {
                throw new InputException(file, "it starts as " + charset + " text, but is damaged or binary");
            }
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** UTF-16 with no mark still shows itself, by the zero bytes of its first two characters. */
    private static Optional<Charset> markedCharset(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return Optional.of(UTF_8);
        }
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || hasZeros(bytes, 1)) {
            return Optional.of(UTF_16LE);
        }
        return startsWith(bytes, 0xFE, 0xFF) || hasZeros(bytes, 0) ? Optional.of(UTF_16BE) : Optional.empty();
    }

    private static boolean hasZeros(byte[] bytes, int offset) {
        return bytes.length >= 4 && bytes[offset] == 0 && bytes[offset + 2] == 0;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
