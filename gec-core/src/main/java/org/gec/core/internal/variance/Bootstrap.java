package org.gec.core.internal.variance;

import org.apache.commons.rng.UniformRandomProvider;
import org.gec.core.internal.specification.Seeds;
import org.gec.core.internal.survey.SampledClusters;
import org.gec.core.spi.SurveyDesign;

/** Rao and Wu's rescaled bootstrap: n − 1 of a stratum's n clusters, with replacement. */
record Bootstrap(SurveyDesign design, int count, long seed, Seeds purpose) implements Resampling {
    @Override
    public double[] multipliers(int replicate) {
        UniformRandomProvider random = purpose.stream(seed, replicate);
        UniformDraws draws = new UniformDraws(random);
        double[] multipliers = new double[design.clusters()];
        for (int stratum = 0; stratum < design.strata(); stratum++) {
            int[] clusters = design.clustersOf(stratum);
            double spread = Math.sqrt(design.share(stratum) / design.inflation());
            if (clusters.length == 1) {
                multipliers[clusters[0]] = 1 - spread + (random.nextBoolean() ? 2 * spread : 0);
            } else {
                double perDraw = spread * clusters.length / (clusters.length - 1);
                rescale(draws.count(clusters.length, clusters.length - 1), 1 - spread, perDraw, clusters, multipliers);
            }
        }
        return design instanceof SampledClusters sampled && sampled.rowsAreClusters()
                ? multipliers
                : design.toRows(multipliers);
    }

    /** Writes the multipliers of a stratum's clusters, from how often each was drawn. */
    private static void rescale(int[] counts, double undrawn, double perDraw, int[] clusters, double[] multipliers) {
        for (int place = 0; place < clusters.length; place++) {
            multipliers[clusters[place]] = undrawn + counts[place] * perDraw;
        }
    }

    @Override
    public double scale(int replicate) {
        return design.inflation() / count;
    }
}
