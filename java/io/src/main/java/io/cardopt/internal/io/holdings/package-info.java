/** What an account holds today, as weights, values or shares, from a plain list or from a broker's export. */
@NullMarked
package io.cardopt.internal.io.holdings;

import org.jspecify.annotations.NullMarked;
