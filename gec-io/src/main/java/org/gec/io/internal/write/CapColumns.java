package org.gec.io.internal.write;

import java.util.ArrayList;
import java.util.List;
import org.gec.core.CapCandidate;
import org.gec.core.Estimate;

/** The table of the caps that cross-validation compared. */
public final class CapColumns {
    private static final int MOST_OUTCOMES = 3;

    private CapColumns() {}

    /** Returns the headings, and then a row for each cap. */
    public static List<List<String>> rows(List<CapCandidate> candidates) {
        List<Estimate> outcomes =
                candidates.get(0).means().stream().limit(MOST_OUTCOMES).toList();
        List<String> headings = new ArrayList<>(List.of("cap", "CV error", "capped", "effective n"));
        outcomes.forEach(mean -> headings.add(Wording.outcome(mean) + " (SE)"));
        List<List<String>> rows = new ArrayList<>(List.of(headings));
        for (CapCandidate candidate : candidates) {
            List<String> cells = new ArrayList<>();
            cells.add(Wording.cap(candidate) + (candidate.chosen() ? " (chosen)" : ""));
            cells.add(Digits.fixed(candidate.error(), 5));
            cells.add(Digits.fixed(100 * candidate.cappedShare(), 1) + "%");
            cells.add(Digits.fixed(candidate.effectiveSize(), 1));
            for (int i = 0; i < outcomes.size(); i++) {
                int decimals = EstimateColumns.decimals(List.of(outcomes.get(i)));
                cells.add(EstimateColumns.withError(candidate.means().get(i), decimals));
            }
            rows.add(cells);
        }
        return rows;
    }
}
