package org.gec.core.internal.kernel;

import java.util.Arrays;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;
import org.gec.api.backend.Workers;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** x′Ax for every row of a matrix, by blocks of rows and in loops that the compiler vectorises. */
public final class QuadraticForms {
    private static final int BLOCK = 256;
    private static final int BLOCKS_PER_TASK = 16;

    private final DesignMatrix matrix;
    private final double[][] symmetric;
    private final TermBundle[] bundles;

    /** For two bundles, what each pair of their cells adds; for one and itself, what each cell does. */
    private final double[][][] pairs;

    /** For a numeric column and a bundle, each cell's sum of entries in that column's row. */
    private final double[][][] mixed;

    private final class Scratch {
        final double[][] numeric = new double[mixed.length][BLOCK];
        final double[] row = new double[BLOCK];
        final double[] sums = new double[BLOCK];
    }

    private QuadraticForms(DesignMatrix matrix, double[][] symmetric, Workers workers) {
        this.matrix = matrix;
        this.symmetric = symmetric;
        bundles = Bundles.of(matrix, workers).small;
        pairs = new double[bundles.length][bundles.length][];
        mixed = new double[matrix.numericColumns().size()][bundles.length][];
        for (int a = 0; a < bundles.length; a++) {
            for (int b = 0; b <= a; b++) {
                pairs[a][b] = b == a ? ownTable(bundles[a]) : pairTable(bundles[a], bundles[b]);
            }
            for (int j = 0; j < mixed.length; j++) {
                mixed[j][a] = new double[bundles[a].cells];
                bundles[a].tabulate(symmetric[matrix.firstNumericColumn() + j], mixed[j][a]);
            }
        }
    }

    /** Returns x′Ax for a matrix A that has the diagonal block of the rows' {@link LargeTerm}, if they have one. */
    public static double[] of(
            DesignMatrix matrix, @Nullable Groups households, SymmetricMatrix symmetric, Workers workers) {
        LargeTerm large = LargeTerm.of(matrix, households);
        return large == null
                ? of(matrix, households, symmetric.ofOtherColumns(), workers)
                : large.quadraticForms(symmetric, workers);
    }

    /** Returns x′Ax for a full symmetric matrix A, where x is the household's mean if there are households. */
    public static double[] of(DesignMatrix matrix, @Nullable Groups households, double[][] symmetric, Workers workers) {
        if (households != null) {
            SparseRow mean = new SparseRow(matrix);
            int[][] members = households.members();
            double[] forms = new double[members.length];
            for (int household = 0; household < forms.length; household++) {
                mean.load(members[household]);
                forms[household] = mean.quadraticForm(symmetric);
            }
            return ColumnData.gather(forms, households.codes());
        }
        double[] forms = new double[matrix.rows()];
        int span = BLOCK * BLOCKS_PER_TASK;
        QuadraticForms tables = new QuadraticForms(matrix, symmetric, workers);
        Scratch[] scratch = new Scratch[workers.count()];
        Arrays.setAll(scratch, worker -> tables.new Scratch());
        workers.run((forms.length + span - 1) / span, (worker, task) -> {
            for (int from = task * span; from < Math.min(forms.length, (task + 1) * span); from += BLOCK) {
                tables.block(scratch[worker], from, Math.min(BLOCK, forms.length - from), forms);
            }
        });
        return forms;
    }

    private double[] ownTable(TermBundle bundle) {
        double[] table = new double[bundle.cells];
        for (int[] first : bundle.columns) {
            for (int[] second : bundle.columns) {
                for (int cell = 0; cell < table.length; cell++) {
                    table[cell] += symmetric[first[cell]][second[cell]];
                }
            }
        }
        return table;
    }

    private double[] pairTable(TermBundle major, TermBundle minor) {
        double[] table = new double[major.cells * minor.cells];
        for (int[] first : major.columns) {
            for (int[] second : minor.columns) {
                for (int cell = 0; cell < major.cells; cell++) {
                    for (int other = 0; other < minor.cells; other++) {
                        table[cell * minor.cells + other] += 2 * symmetric[first[cell]][second[other]];
                    }
                }
            }
        }
        return table;
    }

    /** Each column adds its entry times the product of its row of A with the columns before it, doubled, and itself. */
    private void block(Scratch scratch, int from, int count, double[] forms) {
        double[][] numeric = scratch.numeric;
        double[] row = scratch.row;
        double[] sums = scratch.sums;
        Arrays.fill(sums, 0);
        for (int a = 0; a < bundles.length; a++) {
            for (int b = 0; b <= a; b++) {
                addPair(bundles[a], bundles[b], b == a ? 0 : bundles[b].cells, pairs[a][b], from, count, sums);
            }
        }
        int first = matrix.firstNumericColumn();
        for (int j = 0; j < numeric.length; j++) {
            double[] entries = symmetric[first + j];
            load(matrix.numericColumns().get(j), from, count, numeric[j]);
            Bundle.gather(bundles, mixed[j], from, count, row);
            Vectors.addScaled(row, entries[first + j] / 2, numeric[j]);
            int k = 0;
            for (; k + 4 <= j; k += 4) {
                addFour(
                        row,
                        entries[first + k],
                        numeric[k],
                        entries[first + k + 1],
                        numeric[k + 1],
                        entries[first + k + 2],
                        numeric[k + 2],
                        entries[first + k + 3],
                        numeric[k + 3]);
            }
            for (; k < j; k++) {
                Vectors.addScaled(row, entries[first + k], numeric[k]);
            }
            addTwiceProduct(sums, row, numeric[j]);
        }
        System.arraycopy(sums, 0, forms, from, count);
    }

    private static void addPair(Bundle a, Bundle b, int stride, double[] table, int from, int count, double[] sums) {
        char[] major = a.codes;
        char[] minor = b.codes;
        double[] left = a.multipliers;
        double[] right = b.multipliers;
        for (int i = 0; i < count; i++) {
            double entry = table[major[from + i] * stride + minor[from + i]];
            sums[i] += entry * (left == null ? 1 : left[from + i]) * (right == null ? 1 : right[from + i]);
        }
    }

    private static void load(NumericColumn column, int from, int count, double[] packed) {
        System.arraycopy(column.values(), from, packed, 0, count);
        double centre = column.centre();
        double scale = column.scale();
        for (int i = 0; i < count; i++) {
            packed[i] = (packed[i] - centre) * scale;
        }
    }

    private static void addFour(
            double[] sums, double a, double[] as, double b, double[] bs, double c, double[] cs, double d, double[] ds) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (a * as[i] + b * bs[i]) + (c * cs[i] + d * ds[i]);
        }
    }

    private static void addTwiceProduct(double[] sums, double[] left, double[] right) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += 2 * left[i] * right[i];
        }
    }
}
