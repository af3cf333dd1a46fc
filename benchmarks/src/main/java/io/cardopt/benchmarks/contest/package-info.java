/**
 * Contests between this checkout and an earlier one. Each solve is timed in a JVM of its own, which has these classes and
 * the contestant's jars. So whatever states or solves a case may use only what both checkouts have.
 */
package io.cardopt.benchmarks.contest;
