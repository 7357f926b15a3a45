/** Runs a study's replicates on Apache Spark. Start from {@link org.gec.spark.SparkRunner}. */
@NullMarked
package org.gec.spark;

import org.jspecify.annotations.NullMarked;
