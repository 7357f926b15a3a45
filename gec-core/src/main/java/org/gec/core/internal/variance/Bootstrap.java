package org.gec.core.internal.variance;

import org.apache.commons.rng.UniformRandomProvider;
import org.gec.core.internal.specification.Seeds;
import org.gec.core.spi.SurveyDesign;

/** Rao and Wu's rescaled bootstrap: n − 1 of a stratum's n clusters, with replacement. */
record Bootstrap(SurveyDesign design, int count, long seed, Seeds purpose) implements Resampling {
    @Override
    public double[] multipliers(int replicate) {
        UniformRandomProvider random = purpose.stream(seed, replicate);
        double[] multipliers = new double[design.clusters()];
        for (int stratum = 0; stratum < design.strata(); stratum++) {
            int[] clusters = design.clustersOf(stratum);
            double spread = Math.sqrt(design.share(stratum) / design.inflation());
            if (clusters.length == 1) {
                multipliers[clusters[0]] = 1 - spread + (random.nextBoolean() ? 2 * spread : 0);
            } else {
                double perDraw = spread * clusters.length / (clusters.length - 1);
                int[] draws = countDraws(random, clusters.length);
                for (int place = 0; place < clusters.length; place++) {
                    multipliers[clusters[place]] = 1 - spread + draws[place] * perDraw;
                }
            }
        }
        return design.toRows(multipliers);
    }

    /** Returns how often each of so many clusters comes up in one draw fewer than that. */
    private static int[] countDraws(UniformRandomProvider random, int clusters) {
        int[] draws = new int[clusters];
        for (int draw = 1; draw < clusters; draw++) {
            draws[random.nextInt(clusters)]++;
        }
        return draws;
    }

    @Override
    public double scale(int replicate) {
        return design.inflation() / count;
    }
}
