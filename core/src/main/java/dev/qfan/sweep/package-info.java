/**
 * Many runs over a grid of settings, on local threads or a cluster, which can be stopped and
 * resumed.
 */
package dev.qfan.sweep;
