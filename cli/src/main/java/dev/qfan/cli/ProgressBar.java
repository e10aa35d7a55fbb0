package dev.qfan.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A line on the terminal that shows how far a long run has come. Short runs, and runs whose errors
 * go to a file, show nothing.
 */
final class ProgressBar implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 30;
  private static final long QUIET_NS = 1_000_000_000;
  private static final long REDRAW_NS = 100_000_000;
  private static final long STAGES_QUIET_MS = 2000;
  private static final long STAGES_REDRAW_MS = 500;

  private final PrintWriter err;
  private final long started = System.nanoTime();
  private boolean shown;
  private long drawn;
  private double share;
  private @Nullable Timer clock;

  /** Java 17 cannot tell whether standard error is a terminal, so the launcher says. */
  ProgressBar(PrintWriter err) {
    this.err = err;
    shown = Boolean.getBoolean("qfan.terminal");
  }

  /** Returns a bar for stages of uneven length. It shows the time so far, and predicts none. */
  static ProgressBar inStages(PrintWriter err) {
    var bar = new ProgressBar(err);
    if (bar.shown) {
      bar.clock = new Timer("progress", true);
      bar.clock.schedule(
          new TimerTask() {
            @Override
            public void run() {
              bar.draw("%.0f s", (System.nanoTime() - bar.started) * 1e-9);
            }
          },
          STAGES_QUIET_MS,
          STAGES_REDRAW_MS);
    }
    return bar;
  }

  @Override
  public synchronized void accept(double done) {
    share = done;
    long elapsed = System.nanoTime() - started;
    if (clock == null && share > 0 && elapsed > Math.max(QUIET_NS, drawn + REDRAW_NS)) {
      draw("%.0f s left", elapsed * 1e-9 * (1 - share) / share);
    }
  }

  private synchronized void draw(String time, double seconds) {
    if (shown) {
      drawn = System.nanoTime() - started;
      int full = (int) Math.min(WIDTH, share * WIDTH);
      String bar = "#".repeat(full) + " ".repeat(WIDTH - full);
      err.printf(Locale.ROOT, "\r[%s] %3.0f%%, " + time + "\033[K", bar, 100 * share, seconds)
          .flush();
    }
  }

  @Override
  public synchronized void close() {
    shown = false;
    if (clock != null) {
      clock.cancel();
    }
    if (drawn > 0) {
      err.append("\r\033[K").flush();
    }
  }
}
