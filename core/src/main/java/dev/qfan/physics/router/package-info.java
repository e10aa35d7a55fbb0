/**
 * The four-transmon quantum router of Miao et al., arXiv:2503.04295. Frequencies are in MHz and
 * times in microseconds.
 */
package dev.qfan.physics.router;
