package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.Backend;
import dev.qfan.Format;
import dev.qfan.Program;
import dev.qfan.circuit.Counts;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.ManifestJson;
import dev.qfan.experiment.analysis.Analysis;
import dev.qfan.format.counts.CountsReader;
import dev.qfan.format.counts.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A damaged file is either read or refused with a message; it never crashes a reader. */
class FuzzTest {
  private static final List<String> JUNK =
      List.of(
          "",
          "0",
          "-1",
          "1e999",
          "99999999999999999999",
          "0.5",
          "null",
          "[]",
          "{}",
          "\"\"",
          "\"",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ",",
          ";",
          ":",
          "@",
          "$",
          "\n",
          "\0",
          "pi",
          "true",
          "2147483647");

  private static String damaged(String text, long seed) {
    var random = new SplittableRandom(seed);
    var tokens =
        new ArrayList<>(
            java.util.regex.Pattern.compile("[\\w.]+|\\W")
                .matcher(text)
                .results()
                .map(java.util.regex.MatchResult::group)
                .toList());
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      tokens.set(
          random.nextInt(tokens.size()),
          random.nextBoolean()
              ? JUNK.get(random.nextInt(JUNK.size()))
              : tokens.get(random.nextInt(tokens.size())));
    }
    return String.join("", tokens);
  }

  private static void survives(String text, long seed, Consumer<String> reader) {
    String changed = damaged(text, seed);
    assertThat(org.assertj.core.api.Assertions.catchThrowable(() -> reader.accept(changed)))
        .as(changed)
        .satisfiesAnyOf(
            failure -> assertThat(failure).isNull(),
            failure -> assertThat(failure).isInstanceOf(InputException.class));
  }

  @Property(tries = 3000, seed = "1")
  void programs(@ForAll long seed) {
    survives(Samples.PROGRAM, seed, text -> Program.parse(text, "fuzz").toText(Format.QASM3_XOR));
  }

  @Property(tries = 1000, seed = "1")
  void devices(@ForAll long seed) {
    for (String sample :
        List.of(Samples.CONSOLE_CSV, Samples.SNAPSHOT, Backend.of("gms:2").toJson())) {
      survives(sample, seed, text -> Backend.parse(text, "fuzz").describe().toHtml());
    }
  }

  @Property(tries = 1500, seed = "1")
  void manifestsAndCounts(@ForAll long seed) {
    BiConsumer<String, String> analyse =
        (stored, counts) -> {
          Manifest manifest = ManifestJson.parse(stored, "fuzz");
          new Analysis(
                  manifest,
                  new CountsReader(manifest.layout(), Keys.AUTO, 0)
                      .add(counts, "fuzz")
                      .match(manifest.names())
                      .counts(),
                  "fuzz",
                  0,
                  1)
              .run(true);
        };
    survives(Samples.MANIFEST, seed, text -> analyse.accept(text, Samples.COUNTS));
    survives(Samples.COUNTS, seed, text -> analyse.accept(Samples.MANIFEST, text));
  }

  @Test
  void theSamplesThemselvesAreSound() {
    assertThat(Program.parse(Samples.PROGRAM, "sample").inputs()).containsExactly("a");
    Manifest manifest = ManifestJson.parse(Samples.MANIFEST, "sample");
    assertThat(
            new CountsReader(manifest.layout(), Keys.AUTO, 0)
                .add(Samples.COUNTS, "sample")
                .match(manifest.names())
                .counts())
        .extracting(Counts::shots)
        .containsExactly(93L, 95L);
  }
}
