package org.counterweight.core.report;

/** How much the page shows, from most to least. Only a plan of very many steps needs less. */
enum Detail {
  FULL(100, 24, 120, 2000, 2000),
  REDUCED(20, 6, 80, 1000, 1000),
  BRIEF(4, 1, 40, 600, 500),
  /** Each step's heading and summary, without options, plots and tables. */
  OUTLINE(0, 0, 24, 300, 300);

  /** Rows of one table. */
  final int rows;

  /** Estimates of one step that get a plot of their own. */
  final int plots;

  /** Characters of a label. */
  final int label;

  /** Characters of a sentence. */
  final int sentence;

  final int warnings;

  Detail(int rows, int plots, int label, int sentence, int warnings) {
    this.rows = rows;
    this.plots = plots;
    this.label = label;
    this.sentence = sentence;
    this.warnings = warnings;
  }
}
