/** Runs circuits: exactly, branch by branch, or shot by shot under a device's noise. */
package dev.qfan.simulate;
