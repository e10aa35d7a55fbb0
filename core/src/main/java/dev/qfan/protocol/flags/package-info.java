/** Judges a circuit with flags: which faults do harm unseen, and how many shots are kept. */
package dev.qfan.protocol.flags;
