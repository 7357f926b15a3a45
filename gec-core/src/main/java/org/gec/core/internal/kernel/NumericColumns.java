package org.gec.core.internal.kernel;

import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;

/** A matrix's numeric columns as the arrays that the inner loops take, filled up to whole groups by columns of scale 0. */
final class NumericColumns {
    final int count;
    final int padded;
    final int first;
    final double[][] values;
    final double[] centres;
    final double[] scales;

    NumericColumns(DesignMatrix matrix) {
        count = matrix.numericColumns().size();
        padded = NumericBlock.roundUp(count, Arithmetic.GROUP);
        first = matrix.firstNumericColumn();
        values = new double[padded][];
        centres = new double[padded];
        scales = new double[padded];
        for (int j = 0; j < padded; j++) {
            NumericColumn column = matrix.numericColumns().get(Math.min(j, count - 1));
            values[j] = column.values();
            centres[j] = column.centre();
            scales[j] = j < count ? column.scale() : 0;
        }
    }

    /** Writes the group that starts at j, with each row times its root, to its place in a strip. */
    void pack(int j, int from, int rows, double[] roots, double[] strip, int width) {
        double[] a = values[j];
        double[] b = values[j + 1];
        double[] c = values[j + 2];
        double[] d = values[j + 3];
        double centreA = centres[j];
        double centreB = centres[j + 1];
        double centreC = centres[j + 2];
        double centreD = centres[j + 3];
        double scaleA = scales[j];
        double scaleB = scales[j + 1];
        double scaleC = scales[j + 2];
        double scaleD = scales[j + 3];
        for (int i = 0, at = j % width; i < rows; i++, at += width) {
            double root = roots[i];
            strip[at] = (a[from + i] - centreA) * scaleA * root;
            strip[at + 1] = (b[from + i] - centreB) * scaleB * root;
            strip[at + 2] = (c[from + i] - centreC) * scaleC * root;
            strip[at + 3] = (d[from + i] - centreD) * scaleD * root;
        }
    }

    /** Writes the group that starts at j, with each row times its root, to whole rows in single precision. */
    void pack(int j, int from, int count, double[] roots, float[][] rows) {
        double[] a = values[j];
        double[] b = values[j + 1];
        double[] c = values[j + 2];
        double[] d = values[j + 3];
        for (int i = 0; i < count; i++) {
            float[] row = rows[i];
            row[j] = (float) ((a[from + i] - centres[j]) * scales[j] * roots[i]);
            row[j + 1] = (float) ((b[from + i] - centres[j + 1]) * scales[j + 1] * roots[i]);
            row[j + 2] = (float) ((c[from + i] - centres[j + 2]) * scales[j + 2] * roots[i]);
            row[j + 3] = (float) ((d[from + i] - centres[j + 3]) * scales[j + 3] * roots[i]);
        }
    }
}
