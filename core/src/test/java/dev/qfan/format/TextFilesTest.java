package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void everyUsualEncodingGivesTheSameText(String encoding, boolean marked) throws IOException {
    Path file = folder.resolve("text");
    Files.writeString(file, (marked ? "\uFEFF" : "") + "5 µs\r\nb\rc\n", Charset.forName(encoding));
    assertThat(TextFiles.read(file)).isEqualTo("5 µs\nb\nc\n");
  }

  @Test
  void writingReplacesTheFileAndLeavesNoDraft() {
    Path file = folder.resolve("text");
    TextFiles.write(file, "old and long");
    TextFiles.write(file, "new");
    assertThat(file).hasContent("new");
    assertThat(folder.toFile().list()).containsExactly("text");
  }

  @Test
  void aFolderWithOtherContentsIsRefusedAndKept() {
    Path run = folder.resolve("run");
    TextFiles.writeFolder(run, Map.of("a", "first"));
    TextFiles.writeFolder(run, Map.of("a", "first"));
    assertThatThrownBy(() -> TextFiles.writeFolder(run, Map.of("a", "second")))
        .hasMessageContaining("holds other files");
    assertThat(run.resolve("a")).hasContent("first");
  }
}
