package dev.qfan.cli;

import picocli.CommandLine.Option;

/** The options of every command that draws random numbers. */
final class RunOptions {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same bytes. Default: 0.")
  long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Changes the speed, never the result. Default: one per core.")
  int threads = Runtime.getRuntime().availableProcessors();
}
