package org.gec.core.internal.kernel;

import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;

/** A matrix's numeric columns as the arrays that the inner loops take. */
final class NumericColumns {
    final int count;
    final int first;
    final double[][] values;
    final double[] centres;
    final double[] scales;

    NumericColumns(DesignMatrix matrix) {
        count = matrix.numericColumns().size();
        first = matrix.firstNumericColumn();
        values = new double[count][];
        centres = new double[count];
        scales = new double[count];
        for (int j = 0; j < count; j++) {
            NumericColumn column = matrix.numericColumns().get(j);
            values[j] = column.values();
            centres[j] = column.centre();
            scales[j] = column.scale();
        }
    }
}
