/** Results as text, JSON and HTML. */
package dev.qfan.report;
