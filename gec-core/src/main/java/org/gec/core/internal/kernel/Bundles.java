package org.gec.core.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Workers;
import org.jspecify.annotations.Nullable;

/** A matrix's coded terms, packed into bundles once for all the passes over it. */
final class Bundles {
    /** Keeps the table of a pair of bundles within a second-level cache. */
    private static final int MOST_CELLS = 128;

    private static final int LEAST_ROWS_PER_CELL = 32;

    /** A pair's tables are filled and summed in plain loops, so it needs fewer rows to pay for each of its cells. */
    private static final int LEAST_ROWS_PER_PAIRED_CELL = 8;

    /** Bundles small enough to have a table for each two of them, as a cross-product needs. Those with multipliers come last. */
    final TermBundle[] small;

    private Bundle @Nullable [] paired;

    private Bundles(DesignMatrix matrix, Workers workers) {
        List<List<Integer>> packed =
                pack(matrix.codedTerms(), Math.min(MOST_CELLS, matrix.rows() / LEAST_ROWS_PER_CELL));
        small = new TermBundle[packed.size()];
        for (int bundle = 0; bundle < small.length; bundle++) {
            small[bundle] = TermBundle.of(matrix, packed.get(bundle), workers);
        }
    }

    static Bundles of(DesignMatrix matrix, Workers workers) {
        return matrix.layout(Bundles.class, () -> new Bundles(matrix, workers));
    }

    /** Packs the terms, largest first, each into the first bundle with room. Terms with multipliers stay alone. */
    private static List<List<Integer>> pack(List<CodedTerm> terms, int room) {
        List<Integer> bySize = new ArrayList<>();
        for (int term = 0; term < terms.size(); term++) {
            bySize.add(term);
        }
        bySize.sort(
                (first, second) -> Integer.compare(packedLevels(terms.get(second)), packedLevels(terms.get(first))));
        List<List<Integer>> packed = new ArrayList<>();
        long[] cells = new long[terms.size()];
        for (int term : bySize) {
            int levels = terms.get(term).levels();
            boolean plain = terms.get(term).multipliers() == null;
            int bundle = plain ? 0 : packed.size();
            while (bundle < packed.size() && (cells[bundle] == 0 || (levels > 1 && cells[bundle] * levels > room))) {
                bundle++;
            }
            if (bundle == packed.size()) {
                packed.add(new ArrayList<>());
                cells[bundle] = plain ? 1 : 0;
            }
            packed.get(bundle).add(term);
            cells[bundle] *= levels;
        }
        return packed;
    }

    private static int packedLevels(CodedTerm term) {
        return term.multipliers() == null ? term.levels() : 0;
    }

    /**
     * Returns the small bundles crossed two by two, the largest with the smallest. A sweep has no tables of pairs, so it can afford
     * the square of their cells.
     */
    synchronized Bundle[] paired(Workers workers) {
        if (paired == null) {
            List<TermBundle> left = new ArrayList<>(List.of(small));
            List<Bundle> crossed = new ArrayList<>();
            while (!left.isEmpty()) {
                TermBundle major = left.remove(0);
                int partner = left.size() - 1;
                while (partner >= 0 && !canCross(major, left.get(partner))) {
                    partner--;
                }
                crossed.add(partner < 0 ? major : new BundlePair(major, left.remove(partner), workers));
            }
            paired = crossed.toArray(new Bundle[0]);
        }
        return paired;
    }

    private static boolean canCross(Bundle major, Bundle minor) {
        return major.multipliers == null
                && minor.multipliers == null
                && (long) major.cells * minor.cells
                        <= Math.min(MOST_CELLS * MOST_CELLS, major.codes.length / LEAST_ROWS_PER_PAIRED_CELL);
    }
}
