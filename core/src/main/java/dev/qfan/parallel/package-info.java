/** Work on several threads, with results that do not depend on how many. */
package dev.qfan.parallel;
