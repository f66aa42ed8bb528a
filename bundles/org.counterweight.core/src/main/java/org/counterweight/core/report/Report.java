package org.counterweight.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.counterweight.core.plan.History;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.plan.Version;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The weighting report of a run: one page with no script and nothing to fetch. It holds no date, so
 * the same run gives the same bytes.
 *
 * <pre>
 *   String page = Report.of(run).withInputs(files).html();
 * </pre>
 */
public final class Report {
  /** The page is made again with less detail until it is smaller than this. */
  private static final int MOST_BYTES = 2_000_000;

  /**
   * A file that the run read.
   *
   * @param sha256 the digest of its bytes, in hexadecimal
   */
  public record Input(String name, long bytes, String sha256) {}

  private final Run run;
  private final List<Input> inputs;
  private final List<String> warnings;
  private final @Nullable Table costCurve;

  private Report(Run run, List<Input> inputs, List<String> warnings, @Nullable Table costCurve) {
    this.run = run;
    this.inputs = List.copyOf(inputs);
    this.warnings = List.copyOf(warnings);
    this.costCurve = costCurve;
  }

  public static Report of(Run run) {
    return new Report(run, List.of(), List.of(), null);
  }

  /** Lists the files that the run read. */
  public Report withInputs(List<Input> files) {
    return new Report(run, files, warnings, costCurve);
  }

  /** Adds warnings that no step gave, such as those from reading files. */
  public Report withWarnings(List<String> others) {
    return new Report(run, inputs, others, costCurve);
  }

  /** Adds the table {@code cost-curve} of an allocation that is not part of the run. */
  public Report withCostCurve(Table curve) {
    try {
      CostCurvePlot.check(curve);
    } catch (InputException e) {
      throw e.in("the cost curve");
    }
    return new Report(run, inputs, warnings, curve);
  }

  /** The page, to be stored as UTF-8. */
  public String html() {

    Weights weights = new Weights(run);
    String digest = run.history().map(History::digest).orElse("");
    String page = "";
    for (Detail detail : Detail.values()) {
      Html html = new Html(detail);
      head(html);
      body(html, weights, digest);
      page = html.toString();
      if (page.getBytes(UTF_8).length < MOST_BYTES) {
        break;
      }
    }
    return page;
  }

  private String title() {
    return run.weights().isEmpty() ? "Planning report" : "Weighting report";
  }

  private void head(Html html) {
    html.markup("<!DOCTYPE html>\n").open("html", "lang", "en").open("head");
    html.markup("<meta charset=\"utf-8\">\n")
        .markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .markup("<meta http-equiv=\"Content-Security-Policy\"")
        .markup(" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
    html.element("title", title()).open("style").markup(styleSheet()).close().close();
  }

  private void body(Html html, Weights weights, String digest) {
    html.open("body").open("header").element("h1", title());
    html.open("p", "class", "note").text("Counterweight " + Version.current());
    inputs.stream().limit(4).forEach(input -> html.text(" · ").label(input.name()));
    html.close().close().open("main");
    new Overview(html, run, weights).write(warnings);
    for (StepResult result : run.results()) {
      new StepSection(html, result, weights).write();
    }
    if (costCurve != null) {
      html.open("section", "id", "cost-curve").element("h2", "Follow-up allocation");
      CostCurvePlot.write(html, costCurve, 1, "the targets as set");
      html.close();
    }
    provenance(html, digest);
    html.close().close().close();
  }

  private void provenance(Html html, String digest) {
    html.open("section", "id", "inputs", "class", "whole").element("h2", "Inputs and version");
    if (!inputs.isEmpty()) {
      Excerpt shown = Excerpt.first(inputs.size(), Detail.FULL.rows);
      new Grid(html, shown)
          .text("File", i -> inputs.get(i).name())
          .figure("Bytes", i -> Figures.count((double) inputs.get(i).bytes()))
          .field("SHA-256", "digest", i -> html.label(inputs.get(i).sha256()))
          .write();
      shown.sayCut(html, "files", "");
    }
    html.open("p").text("Made by Counterweight " + Version.current() + ".");
    if (!digest.isEmpty()) {
      html.text(" In the columns that the weighting read, the sample has the fingerprint ")
          .element("code", digest)
          .text(". It does not depend on the order of the rows or on the file's format.");
    }
    html.close().close();
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
