package io.smartcd.spark.internal.solve;

/** The options that every distributed problem has. */
public record LinearOptions(boolean intercept, boolean standardize) {}
