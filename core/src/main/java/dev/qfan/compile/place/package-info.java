/** Placement: starting layouts, and the search that improves them by routing. */
package dev.qfan.compile.place;
