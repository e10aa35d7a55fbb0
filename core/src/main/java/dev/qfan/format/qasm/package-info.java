/** OpenQASM 2 and 3, in and out. The reader is written by hand, for its start-up and messages. */
package dev.qfan.format.qasm;
