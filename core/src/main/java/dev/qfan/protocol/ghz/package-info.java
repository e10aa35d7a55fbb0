/** The search for the GHZ preparation with the highest fidelity after post-selection on flags. */
package dev.qfan.protocol.ghz;
