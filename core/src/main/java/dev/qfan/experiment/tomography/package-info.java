/** Maximum-likelihood state tomography, for any set of measurement operators. */
package dev.qfan.experiment.tomography;
