/** Classical variables and arithmetic, which readers reduce to conditions on measured bits. */
package dev.qfan.format.classical;
