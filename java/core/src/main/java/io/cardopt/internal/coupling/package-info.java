/**
 * The ways in which a named method ties each x_i to its partner y_i: x_i y_i = 0 itself, a penalty on it, or a
 * regularisation of it. They are those of Scholtes (2001), Steffensen and Ulbrich (2010), Kanzow and Schwartz (2013)
 * and Broesamle's thesis on penalty and regularisation methods.
 */
package io.cardopt.internal.coupling;
