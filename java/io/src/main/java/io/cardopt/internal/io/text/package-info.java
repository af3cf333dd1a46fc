/** How numbers and names are written, in messages and in reports alike. */
@NullMarked
package io.cardopt.internal.io.text;

import org.jspecify.annotations.NullMarked;
