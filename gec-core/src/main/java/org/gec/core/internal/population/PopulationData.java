package org.gec.core.internal.population;

import org.gec.core.Population;
import org.gec.core.Table;
import org.gec.core.Totals;
import org.jspecify.annotations.Nullable;

/** What is known of a population. */
public record PopulationData() implements Population {
    public static PopulationData empty() {
        return new PopulationData();
    }

    public static PopulationData ofTable(Table table, @Nullable String weight, boolean reference) {
        return empty();
    }

    @Override
    public Population withTotals(Totals totals) {
        return this;
    }

    @Override
    public Population withSize(double size) {
        return this;
    }

    @Override
    public Population withReferenceStrata(String... columns) {
        return this;
    }

    @Override
    public Population withReferenceCluster(String column) {
        return this;
    }

    @Override
    public Population withReferenceFpc(String column) {
        return this;
    }
}
