package dev.qfan.circuit;

/**
 * Sets a bit to the truth of a condition, once all operations of a circuit have run. No store reads
 * a bit that a store sets, so their order does not matter.
 */
public record Store(int bit, Condition value) {}
