package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.sweep.Cluster;
import dev.qfan.sweep.Sweep;

/** {@code qfan.sweep}. */
final class SweepRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    int threads = given.whole("threads", Runtime.getRuntime().availableProcessors());
    Sweep sweep = Sweep.read(given.path("file"));
    Replies.report(
        sweep.run(given.path("folder"), Cluster.local(threads), given.progress()), reply);
  }
}
