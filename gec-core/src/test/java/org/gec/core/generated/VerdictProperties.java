package org.gec.core.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.gec.core.generated.Verdicts.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slice of the million problems that {@link Verdicts} runs. */
class VerdictProperties {
    @Property(seed = "10", tries = 2500, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void everyVerdictIsRight(@ForAll("seeds") long seed) {
        Verdicts.Judgement judgement = Verdicts.judge(seed);
        assertFalse(judgement.verdict().isWrong(), judgement::toString);
        Statistics.collect(judgement.verdict());
        Statistics.coverage(share -> {
            share.check(Verdict.RIGHT_WEIGHTS).percentage(percent -> percent > 80);
            share.check(Verdict.RIGHT_REFUSAL).percentage(percent -> percent > 4);
        });
    }

    /** Kinds that are too rare for the slice. */
    @ParameterizedTest
    @CsvSource({
        "47063, the noisiest of dependent columns goes",
        "205568, two dependencies share a column",
        "277939, the total that was printed coarsely gives way",
        "8932, three currencies bind at their tolerances",
        "210016, a level binds beside a number that hardly varies within it",
        "222981, a tolerance on a nearly dependent column does not inflate the scale of the weights",
        "532989, λ could run on where the dual is flat",
        "121586, Newton's method gives up",
        "165873, Newton's method gives up",
        "163661, Newton's method meets the totals off the optimum",
        "374068, Newton's method meets the totals off the optimum",
        "713814, Newton's method meets the totals off the optimum",
        "746783, the second opinion is the coarser one",
        "982468, the second opinion is the coarser one",
        "6980, there are more totals than rows, and the noisiest must go",
        "22480, there are more totals than rows, and the noisiest must go",
        "40078, there are more totals than rows, and they agree",
        "674391, a total is all but met",
        "924614, the totals all but lie on an open end"
    })
    void rareKindsGetTheRightWeights(long seed, String kind) {
        assertEquals(Verdict.RIGHT_WEIGHTS, Verdicts.judge(seed).verdict(), kind);
    }

    @Test
    void dependentTotalsThatBarelyDisagreeAreRefused() {
        assertEquals(Verdict.RIGHT_REFUSAL, Verdicts.judge(602_201).verdict());
    }

    @Test
    void weightsThatRestOnTheColumnsLastDigitsSaySo() {
        KnownProblem problem = Verdicts.problem(634_155);
        assertTrue(problem.calibrator.fit(problem.sample(), problem.population()).warnings().stream()
                .anyMatch(warning -> warning.code().equals("fragile-weights")));
    }

    @Test
    @EnabledIfSystemProperty(named = "gec.problems", matches = "\\d+")
    void soAreAsManyAsAreAskedFor() {
        Set<Verdict> given = Verdicts.tally(Long.getLong("gec.problems"), Long.getLong("gec.seed", 0))
                .keySet();
        assertFalse(given.stream().anyMatch(Verdict::isWrong), given::toString);
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(0, 999_999).withDistribution(RandomDistribution.uniform());
    }
}
