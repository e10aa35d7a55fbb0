package dev.qfan.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/**
 * A line on the terminal that shows how far a long run has come. Short runs, and runs whose errors
 * go to a file, show nothing.
 */
final class ProgressBar implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 30;
  private static final long QUIET_NS = 1_000_000_000;
  private static final long REDRAW_NS = 100_000_000;

  private final PrintWriter err;
  private final boolean shown;
  private final long started = System.nanoTime();
  private long drawn;

  /** Java 17 cannot tell whether standard error is a terminal, so the launcher says. */
  ProgressBar(PrintWriter err) {
    this.err = err;
    shown = Boolean.getBoolean("qfan.terminal");
  }

  @Override
  public synchronized void accept(double share) {
    long elapsed = System.nanoTime() - started;
    if (shown && share > 0 && elapsed > Math.max(QUIET_NS, drawn + REDRAW_NS)) {
      drawn = elapsed;
      int full = (int) Math.min(WIDTH, share * WIDTH);
      err.printf(
              Locale.ROOT,
              "\r[%s%s] %3.0f%%, %.0f s left\033[K",
              "#".repeat(full),
              " ".repeat(WIDTH - full),
              100 * share,
              elapsed * 1e-9 * (1 - share) / share)
          .flush();
    }
  }

  @Override
  public synchronized void close() {
    if (drawn > 0) {
      err.append("\r\033[K").flush();
    }
  }
}
