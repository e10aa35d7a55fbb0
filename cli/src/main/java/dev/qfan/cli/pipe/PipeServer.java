package dev.qfan.cli.pipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.error.CompilerBugException;
import dev.qfan.error.InputException;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/**
 * Answers requests on standard input until that closes, and so never outlives its parent.
 *
 * <p>A request is a line such as {@code 7 Draw {"circuit": ...}}: a number, a {@link Request}'s
 * name, and its arguments. Requests run side by side. Each gets lines of JSON with its number as
 * {@code id}: any number with {@code progress}, and then one with {@code reply} or {@code failure}.
 */
public final class PipeServer {
  /** The status of a server that could not go on, as {@code EX_IOERR} in sysexits.h. */
  private static final int BROKEN = 74;

  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());

  private final OutputStream out;

  PipeServer(OutputStream out) {
    this.out = out;
  }

  public static void main(String[] args) throws IOException {
    var server = new PipeServer(new FileOutputStream(FileDescriptor.out));
    System.setOut(System.err);
    // Python would wait for ever on a request whose thread died without a word.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          try {
            System.err.println(trace(failure));
          } finally {
            Runtime.getRuntime().halt(BROKEN);
          }
        });
    Executor workers = Executors.newCachedThreadPool();
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .forEach(line -> workers.execute(() -> server.serve(line)));
    System.exit(0);
  }

  void serve(String line) {
    String[] parts = line.split(" ", 3);
    long id = Long.parseLong(parts[0]);
    byte[] answer;
    try {
      ObjectNode message = message(id);
      request(parts[1])
          .answer(new Arguments(tree(parts[2]), progressOf(id)), message.putObject("reply"));
      answer = JSON.writeValueAsBytes(message);
    } catch (Exception | Error failure) {
      ObjectNode message = message(id);
      describe(failure, message.putObject("failure"));
      answer = message.toString().getBytes(UTF_8);
    }
    send(answer);
  }

  static JsonNode tree(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Request request(String name) throws ReflectiveOperationException {
    return Class.forName(PipeServer.class.getPackageName() + "." + name + "Request")
        .asSubclass(Request.class)
        .getDeclaredConstructor()
        .newInstance();
  }

  private DoubleConsumer progressOf(long id) {
    var told = new AtomicInteger();
    return share -> {
      int percent = (int) (100 * share);
      if (told.getAndAccumulate(percent, Math::max) < percent) {
        send(message(id).put("progress", share).toString().getBytes(UTF_8));
      }
    };
  }

  private static void describe(Throwable failure, ObjectNode node) {
    if (failure instanceof InputException input) {
      node.put("kind", "input")
          .put("place", input.place())
          .put("problem", input.problem())
          .put("remedy", input.remedy());
    } else if (failure instanceof OutOfMemoryError) {
      node.put("kind", "memory");
    } else {
      node.put("kind", "bug")
          .put(
              "message",
              failure instanceof CompilerBugException
                  ? failure.getMessage()
                  : "qfan has a bug; please report this with the input:\n" + trace(failure));
    }
  }

  private static String trace(Throwable failure) {
    var text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  private static ObjectNode message(long id) {
    return JSON.createObjectNode().put("id", id);
  }

  private synchronized void send(byte[] message) {
    try {
      out.write(message);
      out.write('\n');
    } catch (IOException nobodyListens) {
      System.exit(BROKEN);
    }
  }
}
