package dev.qfan.cli.pipe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipeServerTest {
  private static final String FLIP =
      "\"circuit\": {\"name\": \"é\", \"qasm\": \"OPENQASM 3; qubit q; U(pi, 0, 0) q;\"}";

  private static List<JsonNode> messagesFor(String line) {
    var out = new ByteArrayOutputStream();
    new PipeServer(out).serve(line);
    List<String> lines = out.toString(UTF_8).lines().toList();
    assertThat(lines).allMatch(each -> each.startsWith("{\"id\":7,"));
    return lines.stream().map(PipeServer::tree).toList();
  }

  @Test
  void progressComesBeforeTheOneReply() {
    List<JsonNode> messages =
        messagesFor("7 Simulate {" + FLIP + ", \"shots\": 1e4, \"seed\": null}");
    JsonNode reply = messages.get(messages.size() - 1).path("reply");
    assertThat(messages.subList(0, messages.size() - 1))
        .isNotEmpty()
        .allMatch(message -> message.has("progress"));
    assertThat(PipeServer.tree(reply.path("counts").asText()).path("1").asInt()).isEqualTo(10_000);
    assertThat(reply.at("/warnings/0").asText()).startsWith("é measures nothing");
  }

  @ParameterizedTest
  @CsvSource({"shots, 1.5", "shots, 1e30", "seed, NaN", "damping, []", "engine, 3", "zz, true"})
  void aWrongValueIsRefusedUnderItsKeyword(String key, String value) {
    JsonNode failure =
        messagesFor("7 Simulate {" + FLIP + ", \"" + key + "\": " + value + "}")
            .get(0)
            .path("failure");
    assertThat(failure.path("kind").asText()).isEqualTo("input");
    assertThat(failure.path("place").asText()).isEqualTo(key);
  }

  @Test
  void anythingElseThatFailsIsStillAnswered() {
    assertThat(messagesFor("7 Frob {}").get(0).at("/failure/kind").asText()).isEqualTo("bug");
  }
}
