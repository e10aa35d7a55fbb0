package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Compilation;
import java.util.Arrays;
import java.util.List;

/** {@code qfan.compile}. The HTML page is left to {@link CompilePageRequest}, since few want it. */
final class CompileRequest implements Request {
  private static final Recent<String, Compilation> COMPILED = new Recent<>(16);

  private static final String NOT_FOR_THE_ESTIMATOR =
      "this circuit measures nothing, but its compiled form has measurements and an if, which the Estimator does not run; for the Estimator, compile it with --protocol unitary";

  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Compilation result = compilation(given);
    reply.put("summary", result.summary()).put("report", result.toJson());
    reply.put("text", result.toText());
    ObjectNode circuit = reply.putObject("circuit");
    Replies.program(result.program(), circuit);
    if (circuit.get("json").asText().contains("\"if\"") && gainsFeedForward(given, result)) {
      Replies.warnings(List.of(NOT_FOR_THE_ESTIMATOR), reply);
    }
    Arrays.stream(result.initialLayout()).forEach(reply.putArray("initial_layout")::add);
    Arrays.stream(result.finalLayout()).forEach(reply.putArray("final_layout")::add);
    // A name that OpenQASM must change is no news to one who never looks at the text.
    boolean fromText = !given.object("circuit").has("json");
    for (String warning : result.warnings()) {
      boolean now = fromText || !warning.endsWith("does not allow that name");
      reply.withArrayProperty(now ? "warnings" : "text_warnings").add(warning);
    }
  }

  private static boolean gainsFeedForward(Arguments given, Compilation result) {
    return Outline.of(result.program()).branches()
        && Outline.of(Inputs.program(given.object("circuit"))).measured().isEmpty();
  }

  /**
   * Returns the result of a request, which its {@code ticket} tells from all others. One that is no
   * longer at hand, as in another process, is compiled again, which gives the same circuit.
   */
  static Compilation compilation(Arguments request) {
    return COMPILED.get(
        request.text("ticket"),
        ticket ->
            IdleQubits.compile(
                Inputs.compiler(request),
                Inputs.program(request.object("circuit")),
                request.object("options").flag("any_input"),
                request.progress()));
  }
}
