/** Parquet files as a format of tables. Nothing here is part of the interface. */
@NullMarked
package io.smartcd.parquet;

import org.jspecify.annotations.NullMarked;
