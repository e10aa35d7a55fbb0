/** Device physics: the catalogue of studies that {@code qfan model} runs. */
package dev.qfan.physics;
