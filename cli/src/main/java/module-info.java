/** The {@code qfan} command. As a module it can reach only the library's exported API. */
@org.jspecify.annotations.NullMarked
module dev.qfan.cli {
  requires com.fasterxml.jackson.databind;
  requires dev.qfan;
  requires info.picocli;

  opens dev.qfan.cli to
      info.picocli;
}
