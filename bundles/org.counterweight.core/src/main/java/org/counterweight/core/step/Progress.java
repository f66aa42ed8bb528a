package org.counterweight.core.step;

/** Hears how far work has come, on the thread that began it. It cancels the work by throwing. */
@FunctionalInterface
public interface Progress {
  Progress NONE = fraction -> {};

  /** Takes the share that is done, from 0 to 1. */
  void report(double fraction);

  /** The progress of a part of the work, which spans the given shares of the whole. */
  default Progress part(double from, double to) {
    return fraction -> report(from + (to - from) * fraction);
  }
}
