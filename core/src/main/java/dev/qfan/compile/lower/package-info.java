/** From gates on couplers to a device's native gates, with as few pulses as can be found. */
package dev.qfan.compile.lower;
