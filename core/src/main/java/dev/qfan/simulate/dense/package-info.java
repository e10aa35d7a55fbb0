/** State-vector kernels: gate fusion, cache-sized blocks, vector instructions and threads. */
package dev.qfan.simulate.dense;
