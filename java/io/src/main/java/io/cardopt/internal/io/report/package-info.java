/** Writes results for people and for programs. */
@NullMarked
package io.cardopt.internal.io.report;

import org.jspecify.annotations.NullMarked;
