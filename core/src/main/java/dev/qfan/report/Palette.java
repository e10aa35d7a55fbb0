package dev.qfan.report;

import java.util.HexFormat;
import java.util.List;

/** Colours that stay apart for colour-blind readers (Okabe and Ito's set). */
final class Palette {
  static final String INK = "#1f2430";
  static final String FAINT = "#e3e6ec";
  static final String GREY = "#8b93a3";
  static final String BLUE = "#0072b2";
  static final String ORANGE = "#d55e00";
  static final String GREEN = "#009e73";
  static final String PURPLE = "#8e44ad";
  static final String YELLOW = "#e69f00";
  static final List<String> SERIES =
      List.of(BLUE, ORANGE, GREEN, "#cc79a7", YELLOW, "#56b4e9", INK, GREY);

  static final List<Integer> RISING = List.of(0x2b1055, 0x33568c, 0x1f948b, 0x6ccb5b, 0xfbe726);
  static final List<Integer> SIGNED = List.of(0x0b5394, 0x7fb3d9, 0xffffff, 0xf0a476, 0xb33c00);
  static final List<Integer> ERRORS = List.of(0xcfe3d8, 0xf6d9a0, 0xec9a6b, 0xb3261e);

  private Palette() {}

  /** Returns the colour at a share of the way along a ramp. */
  static String along(List<Integer> ramp, double share) {
    double at = Math.max(0, Math.min(1, Double.isNaN(share) ? 0 : share)) * (ramp.size() - 1);
    int index = Math.min((int) at, ramp.size() - 2);
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      colour |=
          (int)
                  Math.round(
                      (ramp.get(index) >> shift & 255) * (index + 1 - at)
                          + (ramp.get(index + 1) >> shift & 255) * (at - index))
              << shift;
    }
    return "#" + HexFormat.of().toHexDigits(colour).substring(2);
  }
}
