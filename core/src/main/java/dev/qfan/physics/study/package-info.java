/** What every study takes and returns: parameters and data in, findings and a file out. */
package dev.qfan.physics.study;
