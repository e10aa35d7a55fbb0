package dev.qfan.protocol.ghz;

import static dev.qfan.protocol.ghz.Wiring.NONE;
import static dev.qfan.protocol.ghz.Wiring.isTarget;

import java.util.SplittableRandom;

/** Small random changes to a wiring. Many break its rules, and are then taken back. */
final class WiringMoves {
  private final Wiring wiring;
  private final int[][] neighbours;
  private final SplittableRandom random;

  WiringMoves(Wiring wiring, int[][] neighbours, SplittableRandom random) {
    this.wiring = wiring;
    this.neighbours = neighbours;
    this.random = random;
  }

  /** Makes one change or two that touch. Returns false if there was none to make. */
  boolean propose() {
    if (!changeAt(wiring.member(below(wiring.members())))) {
      return false;
    }
    return below(4) != 0 || changeAt(wiring.touched(below(wiring.touches())));
  }

  private boolean changeAt(int qubit) {
    int port = anyPort(qubit);
    if (port == NONE) {
      return false;
    }
    return switch (below(12)) {
      case 0, 1 -> postpone(port);
      case 2, 3 -> reverse(port / 2);
      case 4, 5 -> changeControl(port / 2);
      case 6, 7 -> addGate(anyNeighbour(qubit), qubit, true);
      case 8 -> addFlagOrRest(anyNeighbour(qubit));
      case 9, 10 -> removeGate(port / 2);
      default -> removeTwo(qubit);
    };
  }

  /** Swaps a gate with the next one on a qubit. */
  private boolean postpone(int port) {
    int next = wiring.next(port);
    if (next != NONE) {
      wiring.move(port, wiring.qubit(port), next);
    }
    return next != NONE;
  }

  /** Exchanges control and target, which slides a flag, or the root, by one qubit. */
  private boolean reverse(int gate) {
    int control = wiring.qubit(2 * gate);
    int target = wiring.qubit(2 * gate + 1);
    int onControl = wiring.previous(2 * gate);
    int onTarget = wiring.previous(2 * gate + 1);
    wiring.detach(gate);
    if (onControl == NONE) {
      wiring.setRoot(target);
      return wiring.attach(target, onTarget, control, NONE) != NONE;
    }
    return wiring.attach(target, anyPlaceToSend(target), control, wiring.last(control)) != NONE;
  }

  private boolean changeControl(int gate) {
    int control = anyNeighbour(wiring.qubit(2 * gate + 1));
    if (control == wiring.qubit(2 * gate) || wiring.first(control) == NONE) {
      return false;
    }
    wiring.move(2 * gate, control, anyPlaceToSend(control));
    return true;
  }

  /** Adds a last gate on one qubit from another, or the other way round if allowed and needed. */
  private boolean addGate(int control, int target, boolean mayTurn) {
    if (wiring.first(control) == NONE) {
      return mayTurn && addGate(target, control, false);
    }
    return wiring.attach(control, anyPlaceToSend(control), target, wiring.last(target)) != NONE;
  }

  /** Adds two gates on a qubit: a free one becomes a flag, and a data qubit leaves and returns. */
  private boolean addFlagOrRest(int target) {
    int first = anyNeighbour(target);
    return addGate(first, target, false) && addGate(anyNeighbour(target), target, false);
  }

  private boolean removeGate(int gate) {
    wiring.detach(gate);
    return true;
  }

  private boolean removeTwo(int qubit) {
    for (int i = 0; i < 2; i++) {
      int port = wiring.last(qubit);
      if (port == NONE || !isTarget(port)) {
        return false;
      }
      wiring.detach(port / 2);
    }
    return true;
  }

  /** Returns a port after which the qubit holds the state, or NONE for the start of the root. */
  private int anyPlaceToSend(int qubit) {
    boolean holds = qubit == wiring.root();
    int chosen = NONE;
    int places = holds ? 1 : 0;
    for (int port = wiring.first(qubit); port != NONE; port = wiring.next(port)) {
      holds ^= isTarget(port);
      if (holds && below(++places) == 0) {
        chosen = port;
      }
    }
    return chosen;
  }

  private int anyPort(int qubit) {
    int ports = 0;
    for (int port = wiring.first(qubit); port != NONE; port = wiring.next(port)) {
      ports++;
    }
    int port = wiring.first(qubit);
    for (int skipped = below(ports); skipped > 0; skipped--) {
      port = wiring.next(port);
    }
    return port;
  }

  private int anyNeighbour(int qubit) {
    return neighbours[qubit][below(neighbours[qubit].length)];
  }

  /** As {@code nextInt(bound)}, without its division. */
  private int below(int bound) {
    return (int) (((random.nextLong() >>> 32) * bound) >>> 32);
  }
}
