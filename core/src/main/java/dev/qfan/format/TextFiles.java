package dev.qfan.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qfan.error.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** The one place where text is read, however it was saved, and written, whole or not at all. */
public final class TextFiles {
  private static final long LARGEST = 1L << 30;

  private TextFiles() {}

  /** Returns a file's text with {@code \n} line ends and no byte-order mark. */
  public static String read(Path file) {
    return decode(bytes(file));
  }

  public static byte[] bytes(Path file) {
    if (file.toFile().length() > LARGEST) {
      throw new InputException(file.toString(), "it is larger than the limit of 1 GB", "split it");
    }
    try {
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new InputException(file.toString(), "there is no such file", "check the path");
    } catch (IOException e) {
      throw new InputException(
          file.toString(), "cannot read it (" + e.getMessage() + ")", "name a readable file");
    }
  }

  /** Replaces a file in one step, so that a failure leaves the old contents. */
  public static void write(Path file, String text) {
    try {
      if (!Files.exists(file)) {
        replace(file, text);
      } else if (Files.isRegularFile(file) && !file.startsWith("/dev")) {
        replace(file.toRealPath(), text);
      } else {
        // A pipe or a terminal cannot be replaced.
        Files.writeString(file, text, StandardOpenOption.APPEND);
      }
    } catch (IOException e) {
      throw new InputException(
          file.toString(),
          "cannot write it (" + e.getMessage() + ")",
          "check that its folder exists, is writable and has room");
    }
  }

  /**
   * Fills a new or empty folder in one step. One that has these very files already is left alone.
   */
  public static void writeFolder(Path folder, Map<String, String> files) {
    String[] present = folder.toFile().list();
    if (present != null && present.length > 0) {
      if (!files.entrySet().stream()
          .allMatch(
              file ->
                  Files.isRegularFile(folder.resolve(file.getKey()))
                      && read(folder.resolve(file.getKey())).equals(file.getValue()))) {
        throw new InputException(
            folder.toString(), "this folder holds other files", "choose a new or empty one");
      }
      return;
    }
    try {
      Path target = present == null ? folder.toAbsolutePath().normalize() : folder.toRealPath();
      Path draft = Files.createDirectories(draftFor(target));
      for (var file : files.entrySet()) {
        draft.resolve(file.getKey()).toFile().deleteOnExit();
        Files.writeString(draft.resolve(file.getKey()), file.getValue());
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new InputException(
          folder.toString(),
          "cannot write it (" + e.getMessage() + ")",
          "choose a name that is not a file, in a writable folder with room");
    }
  }

  private static Path draftFor(Path file) {
    Path draft =
        file.resolveSibling(
            ".qfan-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    // Ctrl-C skips finally blocks, but not this.
    draft.toFile().deleteOnExit();
    return draft;
  }

  private static void replace(Path file, String text) throws IOException {
    Path draft = draftFor(file);
    try {
      Files.writeString(draft, text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String decode(byte[] bytes) {
    String text;
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      text = new String(bytes, UTF_16BE);
    } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      text = new String(bytes, UTF_16LE);
    } else {
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return normalise(text);
  }

  /** Returns text with {@code \n} line ends and no byte-order mark. */
  public static String normalise(String text) {
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0)
        // Python's csv module ends its lines so on Windows.
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }
}
