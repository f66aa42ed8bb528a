package org.counterweight.core.report;

/** Plots the size of a word, for a table's cell or a legend. Each repeats figures beside it. */
final class Marks {
  private static final int WIDTH = 120;
  private static final int HEIGHT = 14;
  private static final double MIDDLE = HEIGHT / 2.0;
  private static final double MARGIN = 5;
  private static final int PHASE_COLOURS = 6;

  private Marks() {}

  /** A legend's entry for the shapes of a style. */
  static void key(Html html, String style, String meaning) {
    html.open("span", "class", "key");
    html.open("svg", "viewBox", "0 0 12 12", "aria-hidden", "true");
    if (style.endsWith("point")) {
      html.dot(style, 6, 6, 4);
    } else {
      html.box(style, 1, 1, 10, 10);
    }
    html.close().text(meaning).close();
  }

  /** The style of a phase, counted from 0. */
  static String phase(int index) {
    return "phase" + index % PHASE_COLOURS;
  }

  /** A bar for a share, with a line at the share of the whole. */
  static void share(Html html, double share, double overall) {
    open(html).box("track", 0, 2, WIDTH, HEIGHT - 4);
    if (share >= 0) {
      html.box("bar", 0, 2, WIDTH * Math.min(share, 1), HEIGHT - 4);
    }
    if (overall >= 0 && overall <= 1) {
      html.line("reference", WIDTH * overall, 0, WIDTH * overall, HEIGHT);
    }
    html.close();
  }

  /** Shares that add up to 1, end to end. Nothing if they are missing. */
  static void phases(Html html, double[] shares) {
    open(html);
    double x = 0;
    for (int j = 0; j < shares.length; j++) {
      if (shares[j] > 0) {
        html.box(phase(j), x, 2, WIDTH * shares[j], HEIGHT - 4);
        x += WIDTH * shares[j];
      }
    }
    html.close();
  }

  /** How far a sum was from its total before and after, with the band that was allowed. */
  static void approach(Html html, Axis axis, double before, double after, double tolerance) {
    open(html);
    if (tolerance > 0) {
      double from = place(axis, -tolerance);
      html.box("band", from, 0, place(axis, tolerance) - from, HEIGHT);
    }
    html.line("reference", place(axis, 0), 0, place(axis, 0), HEIGHT);
    if (Double.isFinite(before) && Double.isFinite(after)) {
      html.line("link", place(axis, before), MIDDLE, place(axis, after), MIDDLE);
      html.dot("old-point", place(axis, before), MIDDLE, 3);
      html.dot("point", place(axis, after), MIDDLE, 3);
    }
    html.close();
  }

  /** An estimate in its interval, with a line at the whole population's value if it is given. */
  static void interval(Html html, Axis axis, double value, double low, double high, double whole) {
    open(html);
    if (Double.isFinite(whole)) {
      html.line("reference", place(axis, whole), 0, place(axis, whole), HEIGHT);
    }
    if (Double.isFinite(low) && Double.isFinite(high)) {
      html.line("whisker", place(axis, low), MIDDLE, place(axis, high), MIDDLE);
    }
    if (Double.isFinite(value)) {
      html.dot("point", place(axis, value), MIDDLE, 3);
    }
    html.close();
  }

  private static double place(Axis axis, double value) {
    return axis.place(value, MARGIN, WIDTH - MARGIN);
  }

  private static Html open(Html html) {
    return html.open("svg", "viewBox", "0 0 " + WIDTH + " " + HEIGHT, "aria-hidden", "true");
  }
}
