/** Apache Spark for a study's replicates ({@link org.gec.spark.SparkRunner}) and a population's sums ({@link org.gec.spark.SparkCluster}). */
@NullMarked
package org.gec.spark;

import org.jspecify.annotations.NullMarked;
