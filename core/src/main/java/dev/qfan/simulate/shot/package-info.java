/** What the engines have in common: random numbers by shot, batches and threads. */
package dev.qfan.simulate.shot;
