package dev.qfan.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code qfan completion}. */
@Command(
    name = "completion",
    description = "Writes the script that completes commands and options in bash and zsh.",
    footer = {"", "Example:", "  source <(qfan completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(AutoComplete.bash("qfan", Main.commandLine("")));
    return 0;
  }
}
