package org.gec.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.gec.core.internal.formula.Frame;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Vectors;

/** A design's columns but the debiasing ones, for a population's rows. It has nothing of the sample, and so can travel. */
public final class ModelColumns implements Serializable {
    private static final long serialVersionUID = 1;

    private final boolean intercept;
    private final int width;
    private final List<Part> parts = new ArrayList<>();

    private static final class Part implements Serializable {
        private static final long serialVersionUID = 1;

        final Term term;
        final Rows.Coding coding;
        final int[] columns;

        Part(Design.Placed place) {
            term = place.constraint.term();
            coding = place.constraint.coding();
            columns = place.columns;
        }
    }

    /** Takes them from a design. */
    public ModelColumns(Design design) {
        intercept = design.constraints().hasIntercept();
        width = design.constraints().columns();
        design.placed().forEach(place -> parts.add(new Part(place)));
    }

    /** Returns x′β at these rows. A level that the sample lacks adds nothing. */
    public double[] predict(Frame frame, double[] coefficients, int[] rows) {
        double[] sums = Vectors.filled(rows.length, intercept ? coefficients[0] : 0);
        for (Part part : parts) {
            Rows own = new Rows(frame.term(part.term), part.coding);
            double[] ofPart = ColumnData.gather(coefficients, part.columns);
            for (int i = 0; i < rows.length; i++) {
                sums[i] += own.times(ofPart, rows[i]);
            }
        }
        return sums;
    }

    /** Returns Σvx over these rows. */
    public double[] sums(Frame frame, int[] rows, double[] rowValues) {
        double[] sums = new double[width];
        sums[0] = intercept ? Vectors.sum(rowValues) : 0;
        for (Part part : parts) {
            Rows own = new Rows(frame.term(part.term), part.coding);
            for (int i = 0; i < rows.length; i++) {
                int column = own.column(rows[i]);
                if (column >= 0) {
                    sums[part.columns[column]] += rowValues[i] * own.entry(rows[i]);
                }
            }
        }
        return sums;
    }
}
