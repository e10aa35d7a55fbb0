package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * One thing that Python can ask for. The request {@code "WriteFile"} is answered by a new {@code
 * WriteFileRequest} of this package, so a class needs no registration.
 */
interface Request {
  /** Fills in the reply. Its list {@code warnings}, if any, becomes Python's warnings. */
  void answer(Arguments given, ObjectNode reply);
}
