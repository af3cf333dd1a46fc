/**
 * Linear algebra in twice the precision, for the few blocks whose pivots are lost in a double. The products of columns
 * square their condition number, and 32 digits leave them as many as a QR factor of the columns would have.
 */
package io.cardopt.internal.precise;
