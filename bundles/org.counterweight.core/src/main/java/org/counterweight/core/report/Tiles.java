package org.counterweight.core.report;

/** A row of headline figures. */
final class Tiles {
  private final Html html;

  /** Opens the row. */
  Tiles(Html html) {
    this.html = html;
    html.open("dl", "class", "tiles");
  }

  Tiles add(String name, String figure, String remark) {
    html.open("div").element("dt", name).open("dd").open("b").label(figure).close();
    if (!remark.isEmpty()) {
      html.element("small", remark);
    }
    html.close().close();
    return this;
  }

  void close() {
    html.close();
  }
}
