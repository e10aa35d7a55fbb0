package dev.qfan;

import dev.qfan.format.TextFiles;
import java.nio.file.Path;

/** Saves text in the way that qfan saves all its results. */
public final class Texts {
  private Texts() {}

  /**
   * Writes a file in UTF-8, whole or not at all.
   *
   * @throws dev.qfan.error.InputException if that fails
   */
  public static void write(Path file, String text) {
    TextFiles.write(file, text);
  }
}
