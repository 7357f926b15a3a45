package org.gec.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.Spread;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The equations Σωx = T as the solver sees them: numeric columns are scaled, and centred if there is an intercept.
 * "Internal" vectors are in those units, and "user" vectors in the user's; both follow the matrix's column order.
 */
public final class Constraints {
    /** The most columns: past it, the Hessian alone takes most of a gigabyte. */
    public static final int MOST_COLUMNS = 10_000;

    /** The most levels of the one margin that is eliminated from the Hessian, and does not count among those columns. */
    public static final int MOST_LEVELS = 100_000;

    private final List<Block> blocks;
    private final @Nullable Groups households;
    private final DesignMatrix matrix;
    private final int[] firstColumns;
    private final int[] blockOf;
    private final double[] centres;
    private final double[] scales;
    private final ExactSums targets;
    private final boolean[] constant;
    private final int[] softColumns;

    /** Lays out the blocks, of which only the first may be the intercept. */
    public Constraints(int rows, List<Block> blocks, @Nullable Groups households) {
        this.blocks = List.copyOf(blocks);
        this.households = households;
        int columns = 0;
        int nextNumeric = 0;
        for (Block block : blocks) {
            columns += block.width();
            nextNumeric += block.columns().codes() == null ? 0 : block.width();
        }
        firstColumns = new int[blocks.size()];
        blockOf = new int[columns];
        centres = new double[columns];
        scales = Vectors.filled(columns, 1);
        targets = new ExactSums(columns);
        constant = new boolean[columns];
        List<CodedTerm> coded = new ArrayList<>();
        List<NumericColumn> numeric = new ArrayList<>();
        int nextCoded = 0;
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            int[] codes = block.columns().codes();
            firstColumns[b] = codes == null ? nextNumeric++ : nextCoded;
            nextCoded += codes == null ? 0 : block.width();
            standardize(b);
            double[] values = block.columns().values();
            double scale = scales[firstColumns[b]];
            if (codes == null) {
                numeric.add(new NumericColumn(Objects.requireNonNull(values), centres[firstColumns[b]], scale));
            } else {
                coded.add(new CodedTerm(codes, block.width(), values == null ? null : Vectors.scaled(scale, values)));
            }
        }
        targets.normalized();
        softColumns =
                Indices.where(Indices.upTo(columns), column -> block(column).kind() == Block.Kind.SOFT);
        matrix = new DesignMatrix(rows, coded, numeric);
    }

    private void standardize(int b) {
        Block block = blocks.get(b);
        boolean centred = hasIntercept() && block.columns().codes() == null;
        Spread spread = block.isIndicator() ? new Spread(1, 0) : block.columns().spread();
        double size =
                centred && !spread.isConstant() ? spread.deviation() : Math.abs(spread.mean()) + spread.deviation();
        for (int level = 0; level < block.width(); level++) {
            int column = firstColumns[b] + level;
            blockOf[column] = b;
            centres[column] = centred ? spread.mean() : 0;
            // A power of two rounds nothing.
            scales[column] = size > 0 ? Math.scalb(1.0, -Math.getExponent(size)) : 1;
            constant[column] = centred && spread.isConstant();
            targets.add(column, block.targets()[level] * scales[column]);
            if (centred) {
                targets.addProduct(column, -spread.mean() * scales[column], targets, 0);
            }
        }
    }

    /** Returns the blocks, in the user's order. */
    public List<Block> blocks() {
        return blocks;
    }

    /** Returns the groups of rows that share a weight, if any. */
    public @Nullable Groups households() {
        return households;
    }

    /** Returns X, in internal units. */
    public DesignMatrix matrix() {
        return matrix;
    }

    /** Returns the number of rows. */
    public int rows() {
        return matrix.rows();
    }

    /** Returns the number of columns. */
    public int columns() {
        return scales.length;
    }

    /** Returns T, in internal units. */
    public double[] targets() {
        return targets.high;
    }

    /** Returns T without the rounding that centring adds. */
    ExactSums exactTargets() {
        return targets;
    }

    /** Returns how far a column's total may be missed, in internal units; 0 if it is exact or soft. */
    public double tolerance(int column) {
        Block block = block(column);
        return block.kind() == Block.Kind.SOFT ? 0 : block.tolerances()[level(column)] * scales[column];
    }

    /** Returns how far printing may have moved a column's total, in internal units. */
    double rounding(int column) {
        return block(column).roundings()[level(column)] * scales[column];
    }

    /** Returns these constraints with each column's tolerance raised by so much, in the user's units. */
    public Constraints widened(double[] amounts) {
        return changed(amounts, (block, part) -> {
            Vectors.addScaled(part, 1, block.tolerances());
            return block.withTolerances(part);
        });
    }

    /** Returns these constraints with the tolerances that bind, by the signs of λ, made exact. */
    Constraints pinned(double[] signs) {
        return changed(signs, Block::pinned);
    }

    private Constraints changed(double[] byColumn, BiFunction<Block, double[], Block> change) {
        List<Block> changed = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            changed.add(change.apply(
                    block, Arrays.copyOfRange(byColumn, firstColumns[b], firstColumns[b] + block.width())));
        }
        return new Constraints(rows(), changed, households);
    }

    /** Returns whether column 0 is the intercept. */
    public boolean hasIntercept() {
        return blocks.get(0).kind() == Block.Kind.INTERCEPT;
    }

    /** Returns N; only if there is an intercept. */
    public double size() {
        return blocks.get(0).targets()[0];
    }

    /** Returns the column of a block's first level. */
    public int firstColumn(int block) {
        return firstColumns[block];
    }

    /** Returns the block of a column. */
    public Block block(int column) {
        return blocks.get(blockOf[column]);
    }

    /** Returns a column's level within its block. */
    public int level(int column) {
        return column - firstColumns[blockOf[column]];
    }

    /** Returns a column's name, such as {@code sex=F}. */
    public String name(int column) {
        return block(column).columnName(level(column));
    }

    /** Returns whether a column is one value throughout, and so all rounding error once centred. */
    public boolean isConstant(int column) {
        return constant[column];
    }

    /** Returns a column's centre in internal units, which bounds the digits that centring lost. */
    public double offset(int column) {
        return Math.abs(centres[column]) * scales[column];
    }

    /** Returns a bound on a column's Σ|ωx| before centring, given each column's after it. */
    double uncentred(int column, double[] magnitudes) {
        return magnitudes[column] + offset(column) * magnitudes[0];
    }

    /** Returns the factor from a column's user units to its internal ones. */
    public double scale(int column) {
        return scales[column];
    }

    /** Returns the soft columns. Do not change the array. */
    public int[] softColumns() {
        return softColumns;
    }

    /**
     * Returns the columns that are not soft, in the order in which they claim their place. Within a term the
     * largest level comes last and so is the one dropped: it can best absorb the others' rounding.
     */
    public int[] hardColumns() {
        List<Integer> order = new ArrayList<>();
        for (int column = 0; column < columns(); column++) {
            if (block(column).kind() != Block.Kind.SOFT) {
                order.add(column);
            }
        }
        order.sort((first, second) -> blockOf[first] == blockOf[second]
                ? Double.compare(Math.abs(targets.high[first]), Math.abs(targets.high[second]))
                : compareBlocks(blockOf[first], blockOf[second]));
        int[] columns = new int[order.size()];
        Arrays.setAll(columns, order::get);
        return columns;
    }

    private int compareBlocks(int first, int second) {
        int byKind = Integer.compare(priority(blocks.get(first)), priority(blocks.get(second)));
        return byKind != 0 ? byKind : Integer.compare(first, second);
    }

    private static int priority(Block block) {
        if (block.kind() == Block.Kind.DEBIASING) {
            return 3;
        }
        return block.isIndicator() ? 0 : block.columns().codes() == null ? 1 : 2;
    }

    /** Returns internal coefficients in the user's units. */
    public double[] toUserCoefficients(double[] internal) {
        double[] user = Vectors.times(scales, internal);
        user[0] -= Vectors.dot(centres, user);
        return user;
    }

    /** Returns the user's coefficients in internal units. */
    public double[] toInternalCoefficients(double[] user) {
        double[] internal = new double[columns()];
        Arrays.setAll(internal, column -> user[column] / scales[column]);
        internal[0] += Vectors.dot(centres, user);
        return internal;
    }

    /** Returns internal column sums in the user's units. */
    public double[] toUserSums(double[] internal) {
        double[] user = new double[columns()];
        Arrays.setAll(user, column -> internal[column] / scales[column] + centres[column] * internal[0]);
        return user;
    }

    /** Returns the user's column sums in internal units. */
    public double[] toInternalSums(double[] user) {
        double[] internal = new double[columns()];
        Arrays.setAll(internal, column -> (user[column] - centres[column] * user[0]) * scales[column]);
        return internal;
    }
}
