/** From counts to figures with error bars. */
package dev.qfan.experiment.analysis;
