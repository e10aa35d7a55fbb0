package dev.qfan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrawCommandTest {
  @TempDir Path folder;

  private int draw(String name) {
    var ignored = new PrintWriter(new StringWriter());
    return Main.run(
        ignored, ignored, "draw", "../examples/cx.qasm", "-o", folder.resolve(name).toString());
  }

  @Test
  void aFileHoldsWhatItsNameSaysOrIsNotWritten() {
    assertThat(draw("a.PNG")).isEqualTo(Main.BAD_INPUT);
    assertThat(folder).isEmptyDirectory();
    assertThat(draw("a.svg")).isZero();
    assertThat(folder.resolve("a.svg")).content().contains("<svg");
  }
}
