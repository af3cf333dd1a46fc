/**
 * Tail risk and other convex losses: the reference cases beside HiGHS, very many scenarios, and a caller's function.
 */
package io.cardopt.benchmarks.tail;
