/** The compiler's driver: runs the strategies, lowers, judges and verifies. */
package dev.qfan.compile.pipeline;
