/** Finds one-to-many structure in flat circuits and rewrites it for the router. */
package dev.qfan.compile.lift;
