package dev.qfan.findings;

/**
 * One named number.
 *
 * @param name its snake_case key in the JSON
 * @param error one standard error; zero for a figure that involves no sampling
 * @param unit empty for a pure number
 * @param isAnswer whether it is 1 for yes or 0 for no, and is shown to people in those words
 */
public record Figure(
    String name, String label, double value, double error, String unit, boolean isAnswer) {}
