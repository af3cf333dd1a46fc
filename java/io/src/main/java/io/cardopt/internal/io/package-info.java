/** Reads risk models from files; {@link io.cardopt.internal.io.Inputs} is the way in. Not promised API. */
@NullMarked
package io.cardopt.internal.io;

import org.jspecify.annotations.NullMarked;
