/**
 * Circuits that carry a qubit's value along a path or tree of a device: long-range gates, fan-outs,
 * ladders and cat states. They know the shape of the hardware, but not its calibration.
 */
package dev.qfan.protocol;
