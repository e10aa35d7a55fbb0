package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.CompilerOption;

/** The table of the compiler's options, from which {@code _options.py} is generated. */
final class OptionsRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    for (CompilerOption option : CompilerOption.all()) {
      reply
          .putObject(option.key())
          .put("placeholder", option.placeholder())
          .put("help", option.help());
    }
  }
}
