package io.cardopt.internal.io.table;

/** The cells of a record, without their padding, and the line on which it starts. */
record Row(long line, String[] cells) {
    /** Returns the number of cells up to the last one that holds something. */
    int filledWidth() {
        int width = cells.length;
        while (width > 0 && cells[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    static String count(int cells) {
        return cells + (cells == 1 ? " cell" : " cells");
    }
}
