import dev.qfan.Program;
import java.nio.file.Path;

/** Prints a file's circuit JSON, which no command writes. */
final class CircuitAsJson {
  private CircuitAsJson() {}

  public static void main(String[] args) {
    System.out.println(Program.read(Path.of(args[0])).toJson());
  }
}
