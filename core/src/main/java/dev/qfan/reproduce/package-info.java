/** The four papers, recomputed through the public API beside their published values. */
package dev.qfan.reproduce;
