package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** {@code qfan.trotter_error}. */
final class TrotterErrorRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Replies.report(BuildRequest.evolution(given, given.object("hamiltonian")).describe(), reply);
  }
}
