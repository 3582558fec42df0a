package io.smartcd.api.function;

/**
 * A closed convex function with a proximal operator. Every one can serve as g and as h.
 *
 * <p>Implement {@link ScalarFunction} or {@link VectorFunction}. Implementations are immutable.
 */
public sealed interface ProxFunction permits ScalarFunction, VectorFunction, SeparableSum {}
