package org.gec.api.backend;

/** A column whose entry is (value − centre) × scale. Subtract first: the centre may dwarf the spread. */
public final class NumericColumn {
    private final double[] values;
    private final double centre;
    private final double scale;

    /** Makes a column that shares the array. */
    public NumericColumn(double[] values, double centre, double scale) {
        this.values = values;
        this.centre = centre;
        this.scale = scale;
    }

    /** Returns the values in the user's units. */
    public double[] values() {
        return values;
    }

    /** Returns what to subtract. */
    public double centre() {
        return centre;
    }

    /** Returns what to multiply by. */
    public double scale() {
        return scale;
    }
}
