/**
 * Branch and bound over each variable's pieces. A node's bound is the Lagrangian dual of the perspective relaxation
 * (Frangioni and Gentile, 2006), rounded against itself so that an inexact solve cannot falsify it (Neumaier and
 * Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004). Reduced costs rule pieces out.
 *
 * <p>A dense matrix gets its diagonal from a semidefinite program (Frangioni and Gentile, "SDP diagonalizations and
 * perspective cuts for a class of nonseparable MIQP", 2007).
 */
package io.cardopt.internal.proof;
