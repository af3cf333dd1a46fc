/** The command line: it parses, calls the library and prints. Not promised API. */
@NullMarked
package io.cardopt.internal.cli;

import org.jspecify.annotations.NullMarked;
