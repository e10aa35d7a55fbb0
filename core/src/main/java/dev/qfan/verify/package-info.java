/** The equivalence checker. It shares no code with the passes whose claims it checks. */
package dev.qfan.verify;
