package dev.qfan.compile;

import dev.qfan.device.Metrics;
import java.util.List;

/** One way of putting circuits on a device. */
public interface Strategy {
  /**
   * Returns the candidates worth lowering, of the families that the options allow; often none.
   *
   * @param toBeat the best candidate so far, so that a hopeless search can be skipped. It does not
   *     compete when the user has forced another family.
   */
  List<Candidate> propose(Task task, Metrics toBeat);
}
