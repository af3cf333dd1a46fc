package io.cardopt.internal.model;

import io.cardopt.SmoothFunction;

/** The constraint {@code function(x) <= 0}, or {@code = 0}. */
public record Constraint(SmoothFunction function, boolean equality) {}
