/** What the compiler's parts share: the task, and the candidates that strategies propose for it. */
package dev.qfan.compile;
