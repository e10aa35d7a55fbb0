package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClassNamesTest {
  @Test
  void noTwoTopLevelClassesHaveTheSameName() throws IOException {
    var names = new ArrayList<String>();
    for (String module : List.of("core", "cli", "spark", "bench")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
        files
            .map(file -> file.getFileName().toString())
            .filter(name -> name.endsWith(".java") && !name.endsWith("-info.java"))
            .forEach(names::add);
      }
    }
    assertThat(names).contains("Circuit.java", "Main.java").doesNotHaveDuplicates();
  }
}
