package org.counterweight.benchmarks;

import java.io.IOException;
import java.util.Locale;

/** The rows of the benchmark's table. */
enum Part {
  SURVEY,
  MILLION,
  TEN_MILLION,
  TWO_PHASE,
  BOOTSTRAP,
  TOTALS,
  ALLOCATOR;

  Comparison run(Bench bench, Processes processes) throws IOException, InterruptedException {
    WholeRuns whole = new WholeRuns(bench, processes);
    return switch (this) {
      case SURVEY -> whole.againstSurvey();
      case MILLION -> whole.million();
      case TEN_MILLION -> whole.tenMillion();
      case TWO_PHASE -> whole.twoPhase();
      case BOOTSTRAP -> whole.bootstrap();
      case TOTALS -> TotalsBenchmark.run(bench);
      case ALLOCATOR -> AllocationBenchmark.run(bench);
    };
  }

  boolean needsR() {
    return this == SURVEY || this == MILLION || this == TWO_PHASE || this == BOOTSTRAP;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
