package org.gec.api.sampling;

import java.util.List;
import java.util.Map;

/** A population as a sampling design sees it. Units are numbered from 0. */
public interface SamplingFrame {
    /** Returns N. */
    int size();

    /** Returns each unit's value in a numeric column. */
    double[] numbers(String column);

    /** Returns the units of each combination of these columns' levels that occurs, by its label, in a fixed order. */
    Map<String, int[]> groups(List<String> columns);
}
