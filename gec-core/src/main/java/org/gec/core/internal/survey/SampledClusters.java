package org.gec.core.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Notice;
import org.gec.core.Remedy;
import org.gec.core.SingleCluster;
import org.gec.core.Table;
import org.gec.core.internal.specification.DesignColumns;
import org.gec.core.internal.table.Categories;
import org.gec.core.internal.table.Cells;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.Vectors;
import org.gec.core.spi.SurveyDesign;
import org.gec.core.support.Numbers;
import org.gec.core.support.Suggestions;
import org.jspecify.annotations.Nullable;

/** A survey's design, read from its columns. */
public final class SampledClusters implements SurveyDesign {

    private final String source;
    private final SingleCluster rule;
    private final int[] clusterOfRow;
    private final int clusters;
    private final boolean rowsAreClusters;
    private final int[] stratumOfCluster;
    private final int[][] clustersOfStratum;
    private final double[] fractions;
    private final List<String> singles;

    /**
     * Reads the design.
     *
     * @param weighted how many of the table's rows have weights. The rest, which come last, only add their clusters
     * @param checked whether to refuse a design that contradicts itself or gives no variance. That is not wanted for a part
     *     of a sample that was checked whole, nor for the union of groups that were each checked
     */
    SampledClusters(Table table, int weighted, DesignColumns columns, SingleCluster rule, boolean checked) {
        singles = new ArrayList<>();
        this.rule = rule;
        source = table.source();
        int rows = table.rowCount();
        List<Categories> keys = new ArrayList<>();
        columns.strata().forEach(name -> keys.add(Cells.completeCategories(table, name)));
        Groups strata = Groups.of(rows, keys);
        String cluster = columns.cluster();
        int[] firstRows;
        if (cluster == null) {
            firstRows = IntStream.range(0, rows).toArray();
            clusterOfRow = Arrays.copyOf(firstRows, weighted);
        } else {
            keys.add(Cells.completeCategories(table, cluster));
            Groups nested = Groups.of(rows, keys);
            clusterOfRow = Arrays.copyOf(nested.codes(), weighted);
            firstRows = nested.firstRows();
        }
        clusters = firstRows.length;
        rowsAreClusters = cluster == null && weighted == rows;
        stratumOfCluster =
                Arrays.stream(firstRows).map(row -> strata.codes()[row]).toArray();
        clustersOfStratum = Groups.of(clusters, List.of(stratumOfCluster), new int[] {strata.count()})
                .members();
        String fpc = columns.fpc();
        fractions = fpc == null ? new double[strata.count()] : fractions(table, fpc, strata, checked);
        for (int stratum = 0; stratum < strata.count(); stratum++) {
            int row = strata.firstRows()[stratum];
            if (isSingle(stratum)) {
                singles.add(columns.strata().stream()
                        .map(name -> name + "=" + table.column(name).label(row))
                        .collect(Collectors.joining(" ")));
            }
        }
        if (checked) {
            checkSingles();
        }
    }

    private SampledClusters(SampledClusters other, double[] fractions) {
        source = other.source;
        rule = other.rule;
        clusterOfRow = other.clusterOfRow;
        clusters = other.clusters;
        rowsAreClusters = other.rowsAreClusters;
        stratumOfCluster = other.stratumOfCluster;
        clustersOfStratum = other.clustersOfStratum;
        singles = other.singles;
        this.fractions = fractions;
    }

    /** Returns this design with each stratum's fraction multiplied, if the stratum has the two clusters that a variance needs. */
    public SampledClusters withFractionsTimes(double[] factors) {
        double[] changed = new double[fractions.length];
        Arrays.setAll(
                changed,
                stratum -> fractions[stratum] * (clustersOfStratum[stratum].length > 1 ? factors[stratum] : 1));
        return new SampledClusters(this, changed);
    }

    private double[] fractions(Table all, String column, Groups strata, boolean checked) {
        Table table = all.rowCount() == clusterOfRow.length
                ? all
                : all.rows(IntStream.range(0, clusterOfRow.length).toArray());
        double[] values =
                Cells.numbers(table, column, value -> value > 0, "a population count or a sampling fraction above 0");
        boolean areFractions = Vectors.largest(values) <= 1;
        double[] result = Vectors.filled(strata.count(), 1);
        for (int row = 0; row < values.length; row++) {
            int stratum = strata.codes()[row];
            int sampled = clustersOfStratum[stratum].length;
            double first = values[strata.firstRows()[stratum]];
            if (checked && (values[row] != first || (!areFractions && first < sampled))) {
                String problem = values[row] != first
                        ? "differs from the " + Numbers.brief(first) + " earlier in the same stratum"
                        : "is fewer than the " + sampled + " clusters sampled from its stratum";
                throw new BadInputException(
                        "bad-value",
                        Cells.place(table, row, column) + ": " + Numbers.brief(values[row]) + " " + problem + ".");
            }
            // Where groups state different fractions for a stratum, the smallest errs on the safe side.
            result[stratum] = Math.min(result[stratum], areFractions ? values[row] : sampled / values[row]);
        }
        return result;
    }

    private void checkSingles() {
        if (!singles.isEmpty() && (clusters == 1 || (rule == SingleCluster.AVERAGE && singles.size() == strata()))) {
            throw new BadInputException(
                    "single-cluster",
                    "No stratum of " + source + " has two clusters, so no variance can be estimated.");
        }
        if (!singles.isEmpty() && rule == SingleCluster.FAIL) {
            throw new BadInputException(
                    "single-cluster",
                    "These strata of " + source + " have one cluster, and so no variance of their own: "
                            + Suggestions.list(singles) + ".",
                    new Remedy("measure each from the mean of all clusters", "single-cluster", "adjust"),
                    new Remedy("take them as sampled with certainty", "single-cluster", "certainty"));
        }
    }

    @Override
    public double[] toClusters(double[] rowValues) {
        double[] sums = new double[clusters];
        for (int row = 0; row < rowValues.length; row++) {
            sums[clusterOfRow[row]] += rowValues[row];
        }
        return sums;
    }

    /** Returns the clusters that these rows fall in less their strata, but at least 1; or 0 if they fall in one cluster. */
    public int freedom(int[] rows) {

        BitSet inClusters = new BitSet();
        BitSet inStrata = new BitSet();
        for (int row : rows) {
            inClusters.set(clusterOfRow[row]);
            inStrata.set(stratumOfCluster[clusterOfRow[row]]);
        }
        return inClusters.cardinality() == 1 ? 0 : Math.max(1, inClusters.cardinality() - inStrata.cardinality());
    }

    /** Returns each stratum's rows, cluster by cluster, with the members of a household together. */
    public int[][] rowsByStratum(int[] clusterSizes, @Nullable Groups households) {
        int[][] rows = new int[strata()][];
        int[] next = new int[clusters];
        for (int stratum = 0; stratum < rows.length; stratum++) {
            int count = 0;
            for (int cluster : clustersOfStratum[stratum]) {
                next[cluster] = count;
                count += clusterSizes[cluster];
            }
            rows[stratum] = new int[count];
        }
        int[] order = households == null
                ? null
                : Arrays.stream(households.members())
                        .flatMapToInt(Arrays::stream)
                        .toArray();
        for (int index = 0; index < clusterOfRow.length; index++) {
            int row = order == null ? index : order[index];
            rows[stratumOfCluster[clusterOfRow[row]]][next[clusterOfRow[row]]++] = row;
        }
        return rows;
    }

    /** Returns whether each row is the cluster of its own number, so that {@link #toRows} would change nothing. */
    public boolean rowsAreClusters() {
        return rowsAreClusters;
    }

    /** Returns each row's cluster. Do not change the array. */
    public int[] clusterOfRow() {
        return clusterOfRow;
    }

    @Override
    public double fraction(int stratum) {
        return fractions[stratum];
    }

    @Override
    public double variance(double[] shares) {
        double[] sums = toClusters(shares);
        double overallMean = Vectors.sum(sums) / clusters;
        double[] factors = factorsFor(sums);
        double variance = 0;
        for (int stratum = 0; stratum < strata(); stratum++) {
            int[] members = clustersOfStratum[stratum];
            double[] own = ColumnData.gather(sums, members);
            double mean = members.length == 1 ? overallMean : Vectors.sum(own) / members.length;
            double squares = 0;
            for (double sum : own) {
                squares += (sum - mean) * (sum - mean);
            }
            variance += factors[stratum] * squares * members.length / Math.max(1, members.length - 1);
        }
        return variance;
    }

    /**
     * Returns the factor of each stratum's variance for an estimate with these sums in the clusters. A stratum that adds nothing
     * to the estimate, as when it has no rows in a domain, neither has a variance to replace nor helps to replace another's.
     */
    public double[] factorsFor(double[] sums) {
        double[] factors = new double[strata()];
        Arrays.setAll(factors, this::share);
        if (singles.isEmpty()) {
            return factors;
        }
        int involved = 0;
        int involvedSingles = 0;
        for (int stratum = 0; stratum < factors.length; stratum++) {
            if (Vectors.largest(ColumnData.gather(sums, clustersOfStratum[stratum])) > 0) {
                involved++;
                involvedSingles += isSingle(stratum) ? 1 : 0;
            } else {
                factors[stratum] = 0;
            }
        }
        return rule == SingleCluster.AVERAGE && involved > involvedSingles
                ? Vectors.scaled(involved / (double) (involved - involvedSingles) / inflation(), factors)
                : factors;
    }

    @Override
    public double share(int stratum) {
        if (isSingle(stratum) && rule != SingleCluster.ADJUST) {
            return 0;
        }
        return (1 - fractions[stratum]) * inflation();
    }

    @Override
    public double inflation() {
        return rule == SingleCluster.AVERAGE ? strata() / (double) (strata() - singles.size()) : 1;
    }

    private boolean isSingle(int stratum) {
        return clustersOfStratum[stratum].length == 1 && fractions[stratum] < 1;
    }

    @Override
    public int strata() {
        return clustersOfStratum.length;
    }

    @Override
    public int clusters() {
        return clusters;
    }

    @Override
    public int[] clustersOf(int stratum) {
        return clustersOfStratum[stratum];
    }

    @Override
    public double[] toRows(double[] clusterValues) {
        return ColumnData.gather(clusterValues, clusterOfRow);
    }

    /** Returns the rule that was applied to strata with one cluster, if there are any. */
    public List<Notice> notices() {
        if (singles.isEmpty()) {
            return List.of();
        }
        String effect = switch (rule) {
            case AVERAGE -> "Each adds the other strata's average variance";
            case CERTAINTY -> "They add no variance";
            case ADJUST, FAIL -> "Each is measured from the mean of all clusters";
        };
        return List.of(new Notice(
                "single-cluster",
                "Strata of " + source + " with one cluster: " + Suggestions.list(singles) + ". " + effect
                        + " (--single-cluster " + rule.name().toLowerCase(Locale.ROOT) + ")."));
    }
}
