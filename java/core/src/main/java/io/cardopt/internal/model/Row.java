package io.cardopt.internal.model;

/** The constraint {@code lower <= coefficients'x <= upper}. */
public record Row(String name, double[] coefficients, double lower, double upper) {}
