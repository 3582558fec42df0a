package io.smartcd.api.function;

/**
 * A convex function with a continuous gradient, applied to Mx to make a term of f.
 *
 * <p>Implement {@link ScalarLoss} or {@link VectorLoss}. Implementations are immutable.
 */
public sealed interface Loss permits ScalarLoss, VectorLoss, LossSum {}
