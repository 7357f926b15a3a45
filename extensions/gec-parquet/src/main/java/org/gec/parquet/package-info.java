/** Parquet files, through DuckDB. Nothing here is meant to be called directly. */
@NullMarked
package org.gec.parquet;

import org.jspecify.annotations.NullMarked;
