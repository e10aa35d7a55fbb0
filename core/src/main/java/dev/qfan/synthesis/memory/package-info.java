/**
 * Quantum memories. Each starts with the registers {@code address} and {@code bus}, lowest bit
 * first.
 */
package dev.qfan.synthesis.memory;
