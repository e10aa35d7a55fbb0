/** Device-free circuits: decompositions, controlled forms, overlap tests and memories. */
package dev.qfan.synthesis;
