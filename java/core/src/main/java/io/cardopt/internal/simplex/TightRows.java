package io.cardopt.internal.simplex;

import io.cardopt.internal.backend.Vectors;
import java.util.Arrays;

/**
 * The basis: the rows {@code entries'columns + constant <= 0} that are held at zero, as many basic columns, and the
 * inverse of their block. The row after the last is the one that is about to enter.
 */
final class TightRows {
    /** A pivot of a new factorisation below this, in scaled units, shows a singular block. */
    private static final double SINGULAR = 1e-10;

    int size;
    int[] columns = new int[0];
    Tight[] kinds = new Tight[0];
    double[][] entries = new double[0][];
    double[] constants = new double[0];
    double[] multipliers = new double[0];

    /** By the place of a column, and then by that of a row. */
    double[][] inverse = new double[0][];

    /** How the multipliers change for each unit of the entering row's. */
    double[] rates = new double[0];

    /** Whether a scenario has so many peaks that it may be in several ties. */
    final boolean sharesScenarios;

    private final int width;
    private double[] scratch = new double[0];

    TightRows(int width, boolean sharesScenarios) {
        this.width = width;
        this.sharesScenarios = sharesScenarios;
        makeRoom(8);
    }

    /** Makes room for so many rows, and one that enters. */
    void makeRoom(int rows) {
        int old = columns.length;
        if (rows < old) {
            return;
        }
        int room = rows + 1 + rows / 2;
        columns = Arrays.copyOf(columns, room);
        kinds = Arrays.copyOf(kinds, room);
        constants = Arrays.copyOf(constants, room);
        multipliers = Arrays.copyOf(multipliers, room);
        rates = Arrays.copyOf(rates, room);
        scratch = new double[room];
        entries = Arrays.copyOf(entries, room);
        inverse = Arrays.copyOf(inverse, room);
        for (int b = 0; b < room; b++) {
            entries[b] = b < old ? entries[b] : new double[width];
            inverse[b] = b < old ? Arrays.copyOf(inverse[b], room) : new double[room];
        }
    }

    /** Inverts the block anew by Gauss-Jordan elimination, and returns false if it is singular. */
    boolean factor() {
        int[] swaps = new int[size];
        for (int b = 0; b < size; b++) {
            for (int j = 0; j < size; j++) {
                inverse[b][j] = entries[b][columns[j]];
            }
        }
        for (int j = 0; j < size; j++) {
            int best = j;
            for (int b = j + 1; b < size; b++) {
                best = Math.abs(inverse[b][j]) > Math.abs(inverse[best][j]) ? b : best;
            }
            if (!(Math.abs(inverse[best][j]) > SINGULAR)) {
                return false;
            }
            swaps[j] = best;
            eliminate(j, best);
        }
        for (int j = size - 1; j >= 0; j--) {
            for (int a = 0; a < size && swaps[j] != j; a++) {
                double moved = inverse[a][j];
                inverse[a][j] = inverse[a][swaps[j]];
                inverse[a][swaps[j]] = moved;
            }
        }
        return true;
    }

    private void eliminate(int j, int pivotRow) {
        double[] row = inverse[pivotRow];
        inverse[pivotRow] = inverse[j];
        inverse[j] = row;
        double reciprocal = 1 / row[j];
        row[j] = 1;
        scale(row, reciprocal);
        for (int b = 0; b < size; b++) {
            double factor = inverse[b][j];
            if (b != j && factor != 0) {
                inverse[b][j] = 0;
                Vectors.axpy(-factor, row, inverse[b], size);
            }
        }
    }

    private void scale(double[] row, double factor) {
        for (int b = 0; b < size; b++) {
            row[b] *= factor;
        }
    }

    /** Writes the multipliers that cancel a vector on the basic columns. */
    void cancel(double[] vector, double[] out) {
        for (int j = 0; j < size; j++) {
            scratch[j] = -vector[columns[j]];
        }
        Arrays.fill(out, 0, size, 0);
        Vectors.combine(inverse, scratch, size, out, size);
    }

    /** Moves the basic columns so that every row is at zero, given the columns that may be nonzero. */
    void settle(double[] values, int[] nonzeros, int count) {
        for (int b = 0; b < size; b++) {
            double[] row = entries[b];
            double residual = constants[b];
            for (int a = 0; a < count; a++) {
                residual += row[nonzeros[a]] * values[nonzeros[a]];
            }
            scratch[b] = residual;
        }
        for (int j = 0; j < size; j++) {
            values[columns[j]] -= Vectors.dot(inverse[j], scratch, size);
        }
    }

    /** Takes in the entering row and a column, whose reduced cost changes at the given rate. */
    void add(int column, double rate) {
        gatherColumn(column);
        for (int j = 0; j < size; j++) {
            double response = Vectors.dot(inverse[j], scratch, size) / rate;
            Vectors.axpy(-response, rates, inverse[j], size);
            inverse[j][size] = -response;
        }
        System.arraycopy(rates, 0, inverse[size], 0, size);
        inverse[size][size] = 1;
        columns[size++] = column;
        scale(inverse[size - 1], 1 / rate);
        makeRoom(size);
    }

    private void gatherColumn(int column) {
        for (int b = 0; b < size; b++) {
            scratch[b] = entries[b][column];
        }
    }

    /** Puts the entering row in the place of another. */
    void replaceRow(int leaving) {
        for (int j = 0; j < size; j++) {
            double factor = inverse[j][leaving] / rates[leaving];
            Vectors.axpy(-factor, rates, inverse[j], size);
            inverse[j][leaving] = -factor;
        }
        moveRow(size, leaving);
    }

    void replaceColumn(int place, int column) {
        gatherColumn(column);
        scale(inverse[place], 1 / Vectors.dot(inverse[place], scratch, size));
        for (int j = 0; j < size; j++) {
            if (j != place) {
                Vectors.axpy(-Vectors.dot(inverse[j], scratch, size), inverse[place], inverse[j], size);
            }
        }
        columns[place] = column;
    }

    /** Drops a column and a row, by their places. */
    void remove(int place, int row) {
        double[] dropped = inverse[place];
        size--;
        inverse[place] = inverse[size];
        inverse[size] = dropped;
        columns[place] = columns[size];
        for (int j = 0; j < size; j++) {
            Vectors.axpy(-inverse[j][row] / dropped[row], dropped, inverse[j], size + 1);
            inverse[j][row] = inverse[j][size];
        }
        moveRow(size, row);
    }

    private void moveRow(int from, int to) {
        double[] free = entries[to];
        entries[to] = entries[from];
        entries[from] = free;
        kinds[to] = kinds[from];
        constants[to] = constants[from];
        multipliers[to] = multipliers[from];
    }

    /** Returns whether two different rows are ties of one scenario. */
    boolean sharesScenario(int row, int other) {
        return sharesScenarios
                && row != other
                && kinds[row] instanceof Tight.Tie tie
                && kinds[other] instanceof Tight.Tie twin
                && tie.scenario() == twin.scenario();
    }

    /** Takes one row from another, which may be the entering one. */
    void subtract(int row, int from) {
        Vectors.axpy(-1, entries[row], entries[from], width);
        constants[from] -= constants[row];
        for (int j = 0; j < size && from < size; j++) {
            inverse[j][row] += inverse[j][from];
        }
    }

    void negate(int row) {
        double[] negated = entries[row];
        for (int c = 0; c < width; c++) {
            negated[c] = -negated[c];
        }
        constants[row] = -constants[row];
        for (int j = 0; j < size; j++) {
            inverse[j][row] = -inverse[j][row];
        }
    }
}
