/** The one clock that every long loop watches, in the core and in the modules that run several solves for one answer. */
package io.cardopt.internal.clock;
