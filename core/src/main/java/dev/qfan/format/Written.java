package dev.qfan.format;

import java.util.List;

/** A circuit as text, and what the user should know about it. */
public record Written(String text, List<String> warnings) {}
