package io.cardopt.internal.io.batch;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads lines in pieces of bounded length, so that none need fit in memory. A line ends with LF, CR or both. */
final class LinePieces {
    private final Reader source;
    private final int pieceLength;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private boolean afterReturn;
    private boolean lineGoesOn;

    /** A piece is longer by one where it would end within a surrogate pair. */
    LinePieces(Reader source, int pieceLength) {
        this.source = source;
        this.pieceLength = pieceLength;
    }

    /** Returns the first piece of a line once the one before is used up, or null at the end. */
    @Nullable
    String nextLine() throws IOException {
        if (afterReturn && fill() && buffer[position] == '\n') {
            position++;
        }
        afterReturn = false;
        return fill() ? piece() : null;
    }

    /** Returns the next piece of this line, or null if there is none. */
    @Nullable
    String more() throws IOException {
        return lineGoesOn ? piece() : null;
    }

    private String piece() throws IOException {
        StringBuilder piece = new StringBuilder();
        lineGoesOn = true;
        while (lineGoesOn && !isFull(piece) && fill()) {
            int start = position;
            int end = Math.min(limit, start + Math.max(1, pieceLength - piece.length()));
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            piece.append(buffer, start, position - start);
            if (position < end) {
                afterReturn = buffer[position++] == '\r';
                lineGoesOn = false;
            }
        }
        lineGoesOn = lineGoesOn && fill();
        return piece.toString();
    }

    private boolean isFull(StringBuilder piece) {
        return piece.length() > pieceLength
                || (piece.length() == pieceLength && !Character.isHighSurrogate(piece.charAt(pieceLength - 1)));
    }

    /** Returns whether a character is left. */
    private boolean fill() throws IOException {
        while (position == limit) {
            position = 0;
            limit = source.read(buffer);
        }
        return limit > 0;
    }
}
