package org.gec.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.core.internal.kernel.SymmetricMatrix;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** Constraints made ready for one solve: a kernel, the unweighted cross-product, and a basis found from it. */
public final class Workspace implements AutoCloseable {
    /** Totals that disagree by this share are refused before any weights tell how large Σ|ωx| is. */
    private static final double GROSS_DISAGREEMENT = 1e-7;

    /** Stand-ins with less signal come in one at a time: they may depend on each other without a small pivot. */
    private static final double CLEAR_SIGNAL = 1e4;

    private static final int MOST_REORDERINGS = 4;

    private final Constraints constraints;
    private final double[] frequencies;
    private final Engine engine;
    private final List<Basis.StandIn> standIns = new ArrayList<>();

    /** By dropped column: at once for the numeric ones, and for the rest when their totals are in doubt. */
    private final Map<Integer, Remainder> dependencies = new HashMap<>();

    private final int[] toleranced;
    private int[] loose;
    private double[] slack = new double[0];
    private final Basis basis;
    private final boolean startsFromHessian;
    private Span span;

    /**
     * Finds a basis among those of the given columns that have no tolerance, earlier ones first.
     *
     * @param frequencies how many units each row stands for
     */
    public Workspace(Constraints constraints, int[] columns, double[] frequencies, Engine engine) {
        this(constraints, columns, frequencies, engine, null);
    }

    /** As the public constructor, but takes X′X and the basis from a guide, if there is one. */
    Workspace(Constraints constraints, int[] columns, double[] frequencies, Engine engine, @Nullable Guide guide) {
        startsFromHessian = guide != null && guide.isHessian;
        this.constraints = constraints;
        this.frequencies = frequencies;
        this.engine = engine;
        toleranced = Indices.where(columns, column -> constraints.tolerance(column) > 0);
        int[] exact = Indices.where(columns, column -> constraints.tolerance(column) == 0);
        int[] order = Indices.where(exact, column -> !constraints.isConstant(column));
        span = new Span(constraints, standIns, order, frequencies, engine, guide);
        int[] head = Indices.where(order, column -> !isDebiasing(column));
        int[] debiasing = Indices.where(order, this::isDebiasing);
        int[] extended = separate(head, debiasing.clone());
        Set<Integer> last = new LinkedHashSet<>();
        for (int round = 0; round < MOST_REORDERINGS && addBetterToDrop(last); round++) {
            head = Indices.where(head, column -> !last.contains(column));
            int[] tail = Indices.join(last.stream().mapToInt(column -> column).toArray(), debiasing);
            standIns.clear();
            rebuild(Indices.join(head, tail));
            extended = separate(head, tail);
        }
        int[] dropped = Indices.join(Indices.where(exact, constraints::isConstant), span.factor.skipped());
        for (int place = 0; place < dropped.length; place++) {
            dropped[place] = span.original(dropped[place]);
        }
        separateToleranced(extended);
        loose = toleranced;
        basis = new Basis(span.factor.kept(), dropped, standIns);
    }

    private boolean isDebiasing(int column) {
        return constraints.block(column).kind() == Block.Kind.DEBIASING;
    }

    private void rebuild(int[] order) {
        span.close();
        span = new Span(constraints, standIns, order, frequencies, engine, null);
    }

    /**
     * Replaces each skipped column that is not truly dependent by a stand-in, and returns the new order. Stand-ins go
     * after the other columns, which have more digits, and before the tail, whose columns are the ones to drop.
     */
    private int[] separate(int[] head, int[] tail) {
        dependencies.clear();
        // Stand-ins may nearly depend on each other in turn, but each round keeps the first of its own.
        for (int round = 0; round <= head.length + tail.length; round++) {
            List<Span.Examined> distinct = examine(head, tail.length == 0 ? -1 : tail[0]);
            for (int k = 0; k < distinct.size() && (k == 0 || distinct.get(k).signal() > CLEAR_SIGNAL); k++) {
                int column = distinct.get(k).column();
                head = Indices.join(Indices.where(head, other -> other != column), new int[] {column});
                replace(head, distinct.get(k));
            }
            for (int k = 0; k < tail.length && distinct.isEmpty(); k++) {
                distinct = examine(new int[] {tail[k]}, tail[k]);
                distinct.forEach(examined -> replace(tail, examined));
            }
            if (distinct.isEmpty()) {
                break;
            }
            rebuild(Indices.join(head, tail));
        }
        return Indices.join(head, tail);
    }

    /** Notes which of these columns are dependent, and returns the other skipped ones, the clearest first. */
    private List<Span.Examined> examine(int[] columns, int end) {
        List<Span.Examined> distinct = new ArrayList<>();
        boolean spansAllRows = span.factor.kept().length >= frequencies.length;
        for (int column : span.factor.skipped()) {
            int original = span.original(column);
            if (!constraints.block(original).isIndicator()
                    && Indices.has(columns, column)
                    && !dependencies.containsKey(original)) {
                Span.Examined examined = span.examine(column, end);
                if (examined.isDependent()) {
                    dependencies.put(original, examined.remainder());
                    if (spansAllRows && isGross(examined.remainder(), typicalMagnitudes())) {
                        // The totals conflict, and the thousands of columns that may remain are dependent too.
                        return List.of();
                    }
                } else {
                    distinct.add(examined);
                }
            }
        }
        distinct.sort(Comparator.comparingDouble(examined -> -examined.signal()));
        return distinct;
    }

    private void replace(int[] columns, Span.Examined examined) {
        int column = examined.column();
        Basis.StandIn standIn =
                new Basis.StandIn(examined.remainder(), Math.scalb(1.0, -Math.getExponent(examined.size())));
        if (column >= constraints.columns()) {
            standIns.set(column - constraints.columns(), standIn);
        } else {
            int appended = constraints.columns() + standIns.size();
            Arrays.setAll(columns, place -> columns[place] == column ? appended : columns[place]);
            standIns.add(standIn);
        }
    }

    /** A tolerance carries over to what the exact columns leave of its column. */
    private void separateToleranced(int[] order) {
        int before = standIns.size();
        for (int column : toleranced.clone()) {
            if (!constraints.block(column).isIndicator() && span.isSuspect(column)) {
                Span.Examined examined = span.examine(column, -1);
                if (!examined.isDependent()) {
                    replace(toleranced, examined);
                }
            }
        }
        if (standIns.size() > before) {
            rebuild(order);
        }
    }

    private boolean addBetterToDrop(Set<Integer> last) {
        boolean added = false;
        for (Remainder dependency : dependencies.values()) {
            double[] magnitudes = typicalMagnitudes();
            int best = dependency.bestToDrop(magnitudes, !standIns.isEmpty());
            if (best != dependency.column && !isGross(dependency, magnitudes)) {
                last.remove(best);
                added = last.add(best);
            }
        }
        return added;
    }

    private boolean isGross(Remainder dependency, double[] magnitudes) {
        return Math.abs(dependency.total)
                > GROSS_DISAGREEMENT * dependency.largestPart(magnitudes)
                        + dependency.printing(magnitudes)
                        + 64 * dependency.noise(magnitudes);
    }

    /** Returns the combination that shows a dropped column to be dependent, checked against the rows. */
    Remainder dependency(int column) {
        return dependencies.computeIfAbsent(column, key -> span.examine(key, -1).remainder());
    }

    /** Returns a dropped column whose total plainly differs from the one that the active columns imply, or −1. */
    public int contradictedColumn() {
        double[] targets = targets();
        double[] linear = span.factor.solve(targets);
        double[] magnitudes = typicalMagnitudes();
        for (int column : basis.dropped()) {
            double gap = targets[column] - Vectors.dot(span.gramRow(column), linear);
            if (Math.abs(gap) > GROSS_DISAGREEMENT * magnitudes[column] && isGross(dependency(column), magnitudes)) {
                return column;
            }
        }
        return -1;
    }

    /** Returns the verdict on a dropped column, with the columns that it depends on. No smaller set is dependent. */
    Unsolved contradiction(int column) {
        Remainder dependency = dependency(column);
        double[] combination = dependency.combination;
        IntStream others = IntStream.range(0, combination.length)
                .filter(k ->
                        k != column && Math.abs(combination[k]) * rootMeanSquare(k) > 1e-7 * rootMeanSquare(column));
        double implied = constraints.block(column).targets()[constraints.level(column)]
                - dependency.total / constraints.scale(column);
        return Unsolved.contradiction(
                implied, IntStream.concat(IntStream.of(column), others).toArray());
    }

    /** Returns the coefficients of the least-squares regression of these values on the active columns. */
    public double[] regress(double[] values) {
        return span.factor.solve(span.sums(values));
    }

    /** Returns √(Σx²/n) for a column. */
    public double rootMeanSquare(int column) {
        return span.rootMeanSquare(column);
    }

    /** Returns the size of an average weight, which sets the scale of everything else. */
    double typicalWeight() {
        if (constraints.hasIntercept()) {
            return constraints.size() / units();
        }
        double[] targets = targets();
        int[] own = Indices.where(toleranced, column -> column < constraints.columns());
        Cholesky factor = own.length == 0 ? span.factor : span.factor(Indices.join(span.factor.kept(), own));
        double typical = Math.sqrt(Vectors.dot(factor.solveBefore(firstStandIn(), targets), targets) / units());
        return typical > 0 ? typical : 1;
    }

    // A stand-in's total may be mostly rounding, and so says nothing of the weights' size.
    private int firstStandIn() {
        int[] kept = Indices.where(span.factor.kept(), column -> column >= constraints.columns());
        return kept.length == 0 ? -1 : kept[0];
    }

    /** Returns a guess at each column's Σ|ωx|. */
    double[] typicalMagnitudes() {
        double[] magnitudes = targets();
        double size = typicalWeight() * units();
        for (int column = 0; column < magnitudes.length; column++) {
            magnitudes[column] = Math.max(Math.abs(magnitudes[column]), size * rootMeanSquare(column));
        }
        return magnitudes;
    }

    double[] frequencies() {
        return frequencies;
    }

    /** Returns the constraints. */
    public Constraints constraints() {
        return constraints;
    }

    /** Returns the passes over the extended matrix. */
    public Kernel kernel() {
        return span.kernel;
    }

    /** Returns the matrix with its stand-ins. */
    DesignMatrix matrix() {
        return span.matrix;
    }

    /** Returns the basis of the exact columns. */
    public Basis basis() {
        return basis;
    }

    /** Returns the columns whose own tolerances bind at these multipliers. */
    int[] binding(double[] multipliers) {
        return Indices.where(toleranced, column -> multipliers[column] != 0);
    }

    /** Returns whether the columns that bind at these multipliers nearly depend on each other or on the basis. */
    boolean bindsWeakly(double[] multipliers) {
        return !span.isClearlyIndependent(Indices.join(basis.active(), binding(multipliers)));
    }

    /** Returns the basis with as many of these toleranced columns as are independent. */
    Basis basisWith(int[] binding) {
        return binding.length == 0
                ? basis
                : basis.with(span.factor(Indices.join(basis.active(), binding)).kept());
    }

    /** Returns the extended matrix's columns that have a tolerance. They may depend on each other and on the basis. */
    int[] toleranced() {
        return loose;
    }

    /** Returns the active columns that have no tolerance. */
    int[] exact() {
        return Indices.where(basis.active(), column -> slack(column) == 0);
    }

    /**
     * Lets each column be missed by the rounding of its total, where that is more than the audit would ignore. For
     * a stand-in, the rounding of huge totals may be much of its own.
     *
     * @param arithmetic the share to allow of the rounding from arithmetic
     * @param printing the share to allow of that from printing
     * @return whether this differs from what was allowed before
     */
    boolean allowRounding(double arithmetic, double printing) {
        double[] magnitudes = typicalMagnitudes();
        double[] before = Arrays.copyOf(slack, magnitudes.length);
        slack = new double[magnitudes.length];
        for (int column : Indices.join(basis.active(), toleranced)) {
            double amount = rounding(column, magnitudes, arithmetic, printing);
            slack[column] = amount > Audit.TOLERANCE / 1000 * magnitudes[column] ? amount : 0;
        }
        loose = Indices.join(toleranced, Indices.where(basis.active(), column -> slack[column] > 0));
        return !Arrays.equals(slack, before);
    }

    private double rounding(int column, double[] magnitudes, double arithmetic, double printing) {
        if (column < constraints.columns()) {
            return arithmetic * Remainder.ROUNDING / 4 * constraints.uncentred(column, magnitudes);
        }
        Remainder remainder = standIns.get(column - constraints.columns()).remainder();
        return stretch(column) * (arithmetic * remainder.noise(magnitudes) + printing * remainder.printing(magnitudes));
    }

    private double slack(int column) {
        return column < slack.length ? slack[column] : 0;
    }

    /** Returns what {@link #allowRounding} allowed a column on a guess at Σ|ωx|, as far as the true ones bear it out. */
    double slack(int column, double[] magnitudes) {
        return slack(column) == 0 ? 0 : Math.min(slack(column), rounding(column, magnitudes, 1, 1));
    }

    /** Returns the user's column that one of the extended matrix is or stands in for. */
    int original(int column) {
        return span.original(column);
    }

    /** Returns the factor from the internal units of that column to this one's. */
    double stretch(int column) {
        return column < constraints.columns()
                ? 1
                : standIns.get(column - constraints.columns()).scale();
    }

    /** Returns the extended matrix's tolerances, which are 0 but for {@link #toleranced}. */
    double[] tolerances() {
        double[] tolerances = Arrays.copyOf(slack, span.gram.size());
        for (int column : toleranced) {
            tolerances[column] += stretch(column) * constraints.tolerance(original(column));
        }
        return tolerances;
    }

    /** Returns the number of units that the rows stand for. */
    public double units() {
        return span.units();
    }

    /** Returns the extended matrix's totals. */
    public double[] targets() {
        double[] targets = Arrays.copyOf(constraints.targets(), constraints.columns() + standIns.size());
        for (int k = 0; k < standIns.size(); k++) {
            targets[constraints.columns() + k] =
                    standIns.get(k).scale() * standIns.get(k).remainder().total;
        }
        return targets;
    }

    /** Returns Σqxx′ for the extended matrix. */
    SymmetricMatrix crossProduct(double[] rowWeights) {
        return span.crossProduct(rowWeights);
    }

    /** Returns whether {@link #gram} is a Hessian near the solution, divided by the mean slope. */
    boolean startsFromHessian() {
        return startsFromHessian;
    }

    /** Returns X′X for the extended matrix. */
    SymmetricMatrix gram() {
        return span.gram;
    }

    /** Returns the factorisation of X′X on the active columns. */
    Cholesky factor() {
        return span.factor;
    }

    @Override
    public void close() {
        span.close();
    }
}
