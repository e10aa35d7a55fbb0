/** One shape for any numerical result: named figures, tables and plots, as text and as JSON. */
package dev.qfan.findings;
