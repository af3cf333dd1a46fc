/** Turns the bytes of a file into cells, numbers and dates that remember where they stood. */
@NullMarked
package io.cardopt.internal.io.table;

import org.jspecify.annotations.NullMarked;
