package io.github.gapmend.dsp.linear;

import io.github.gapmend.dsp.Vectors;

/**
 * Solves a symmetric positive definite system whose rows are zero up to some way before the diagonal. Commons Math has
 * only the dense factorisation, whose cost is the cube of the size.
 */
public final class SkylineCholesky {
    // A pivot below this share of its diagonal is rounding noise.
    private static final double SMALLEST_PIVOT_SHARE = 1e-14;

    private final double[][] rows;

    /** Factors in place. Each row ends on the diagonal, and starts in no earlier column than the row above it. */
    public SkylineCholesky(double[][] rows) {
        this.rows = rows;
        for (int i = 0; i < rows.length; i++) {
            factorRow(i);
        }
    }

    private void factorRow(int i) {
        double[] row = rows[i];
        int last = row.length - 1;
        for (int k = 0; k < last; k++) {
            double[] above = rows[i - last + k];
            int diagonal = above.length - 1;
            row[k] = (row[k] - Vectors.dot(row, 0, above, diagonal - k, k)) / above[diagonal];
        }
        double pivot = row[last] - Vectors.energy(row, 0, last);
        row[last] = Math.sqrt(Math.max(pivot, SMALLEST_PIVOT_SHARE * row[last]));
    }

    /** Replaces a right-hand side by its solution. */
    public void solve(double[] x) {
        solveLower(x);
        solveUpper(x);
    }

    /** Applies the inverse of the factor L. An {@code x} that is shorter than the system uses its leading rows. */
    public void solveLower(double[] x) {
        for (int i = 0; i < x.length; i++) {
            int last = rows[i].length - 1;
            x[i] = (x[i] - Vectors.dot(rows[i], 0, x, i - last, last)) / rows[i][last];
        }
    }

    /** Applies the inverse of the factor's transpose, likewise. */
    public void solveUpper(double[] x) {
        for (int i = x.length - 1; i >= 0; i--) {
            double[] row = rows[i];
            int last = row.length - 1;
            x[i] /= row[last];
            for (int k = 0; k < last; k++) {
                x[i - last + k] -= row[k] * x[i];
            }
        }
    }
}
