/**
 * Shots as histories of a pure state, dense or sparse. Shots share a state for as long as their
 * histories agree.
 */
package dev.qfan.simulate.trajectory;
