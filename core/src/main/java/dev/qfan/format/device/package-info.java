/** Devices from calibration files and built-in names. */
package dev.qfan.format.device;
