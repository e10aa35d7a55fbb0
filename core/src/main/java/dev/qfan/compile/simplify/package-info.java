/** Passes that need no device: they shrink a circuit, and bring its structure into the open. */
package dev.qfan.compile.simplify;
