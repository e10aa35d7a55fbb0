/** Finds one-to-many structure in flat circuits and respells it for the router. */
package dev.qfan.compile.lift;
