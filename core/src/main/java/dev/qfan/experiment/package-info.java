/** Experiments: their circuits, their manifest, and the analysis of their counts. */
package dev.qfan.experiment;
