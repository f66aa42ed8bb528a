package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.counterweight.core.plan.History;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.report.Report;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/** A plan and the files that it reads, which stay open until it is closed. */
public final class Job implements Closeable {
  /** Names by which the header of a table of totals, targets or costs is told from a title. */
  private static final List<String> TABLE_NAMES =
      List.of(
          "total",
          "variable",
          "category",
          "cv",
          "cost",
          "send",
          "process",
          "follow_up",
          "first",
          "second",
          "probability",
          "difference");

  /** Indentation and a key, where text pasted from a page or a document has no-break spaces. */
  private static final Pattern LINE_START =
      Pattern.compile("(?m)^[ \u00a0-]*+(?:[\\w-]++:[ \u00a0]*+)?");

  private final Map<String, String> flags;
  private final Consumer<String> warn;
  private final List<Location> locations = new ArrayList<>();
  private final List<TableFile> files = new ArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final String text;
  private final Plan plan;
  private final @Nullable Location data;
  private @Nullable TableFile sampleFile;
  private int rowCount;

  /** The flags override the plan's input options of the same names. */
  Job(String planName, @Nullable String dataName, Map<String, String> flags, Consumer<String> warn)
      throws IOException {
    this.flags = flags;
    this.warn = warn.andThen(warnings::add);
    Path here = Path.of("");
    Location planFile = find(here, planName);
    Path folder = planFile.path().resolveSibling("");
    this.text = readText(planFile, this.warn);
    try {
      this.plan = PlanFormat.readWithInput(text, input -> name -> table(find(folder, name), input));
      String named = plan.data();
      this.data =
          dataName != null ? find(here, dataName) : named != null ? find(folder, named) : null;
      checkOptions();
    } catch (RuntimeException e) {
      closeAll(files);
      throw e;
    }
  }

  /** The plan, with its tables in place. */
  public Plan plan() {
    return plan;
  }

  /** The history that the plan is, if it is one. */
  public Optional<History> history() {
    if (!text.contains("\nchecks:")) {
      return Optional.empty();
    }
    try {
      return Optional.of(History.parse(text));
    } catch (InputException e) {
      // It was edited, and is now a plan like any other.
      return Optional.empty();
    }
  }

  /** All files that the job reads. */
  public List<Path> inputs() {
    return locations.stream().map(Location::path).toList();
  }

  /** The same files with their digests, for which it reads them. */
  public List<Report.Input> fingerprints() {
    return Fingerprints.of(locations);
  }

  /** The warnings that reading the files has given so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Reads the sample, once. For a plan that needs none, the table has no columns. */
  public Table sample(Progress progress) throws IOException {
    List<ColumnUse> uses = plan.columns();
    if (data == null) {
      if (!uses.isEmpty()) {
        throw new InputException(
            "the plan names no sample. Add a line such as 'data: sample.csv', or give --data"
                + " FILE.");
      }
      return Table.of(List.of());
    }
    if (sampleFile == null) {
      List<String> names = uses.stream().map(ColumnUse::name).toList();
      TableFile file = open(data, plan.input(), names, progress.part(0, 0.25));
      plan.checkColumns(file.table().names());
      rowCount = file.blocks().rowCount();
      if (rowCount == 0) {
        throw new InputException(
            data.name() + ": there are no rows below the header. Check how the file was exported.");
      }
      file.checkLastRow();
      file.readAhead(uses, GroupingColumns.of(plan), progress.part(0.25, 1));
      sampleFile = file;
    }
    return sampleFile.table();
  }

  /** The rows of the sample, once they are counted, even if they then do not fit in memory. */
  public int rowCount() {
    return rowCount;
  }

  /** The file that {@link #sample} has read, if there is one. */
  public Optional<TableFile> sampleFile() {
    return Optional.ofNullable(sampleFile);
  }

  @Override
  public void close() throws IOException {
    closeAll(files);
  }

  private static void closeAll(List<TableFile> files) throws IOException {
    for (TableFile file : files) {
      file.close();
    }
  }

  private Location find(Path folder, String name) {
    Location location = Location.find(folder, name);
    locations.add(location);
    return location;
  }

  private static String readText(Location file, Consumer<String> warn) throws IOException {
    try {
      if (Packing.isZip(file.path()) || file.fileName().matches("(?i).*\\.[ct]sv(\\.gz)?")) {
        throw new InputException(
            "this is not a plan. Give the plan, a text file which names the data and lists the"
                + " steps; --help shows one.");
      }
      try (Bytes bytes =
          Encoding.toUtf8(
              Packing.open(file.path()),
              null,
              "Save it as UTF-8.",
              warning -> warn.accept(file.name() + ": " + warning))) {
        if (bytes.size() > Limits.PLAN_CHARACTERS) {
          throw new InputException(
              "the plan is larger than the limit of %d bytes. Move its tables to files."
                  .formatted(Limits.PLAN_CHARACTERS));
        }
        String text = new String(bytes.read(0, (int) bytes.size()), UTF_8);
        if (text.length() == bytes.size()) {
          return text;
        }
        String spaced =
            LINE_START.matcher(text).replaceAll(start -> start.group().replace('\u00a0', ' '));
        return Normalizer.normalize(spaced, Normalizer.Form.NFC);
      }
    } catch (InputException e) {
      throw e.in(file.name());
    }
  }

  private Table table(Location location, Map<String, String> input) {
    try {
      return open(location, input, TABLE_NAMES, Progress.NONE).table();
    } catch (IOException e) {
      throw new UncheckedIOException(location.name() + " could not be read", e);
    }
  }

  private TableFile open(
      Location location, Map<String, String> input, Collection<String> expected, Progress progress)
      throws IOException {
    TableFile file =
        TableFile.open(location, options(input, location.fileName()), expected, warn, progress);
    files.add(file);
    return file;
  }

  private ReadOptions options(Map<String, String> input, String fileName) {
    Map<String, String> options = new HashMap<>(input);
    options.putAll(flags);
    return ReadOptions.of(options, fileName);
  }

  /** An option for a file that is not read would be lost in silence. */
  private void checkOptions() {
    var unused = options(plan.input(), "");
    List<String> names = locations.stream().skip(1).map(Location::fileName).distinct().toList();
    for (String key : plan.input().keySet()) {
      String file = ReadOptions.fileOf(key);
      if (!file.isEmpty() && !names.contains(file)) {
        warn.accept(
            "the input option %s has no effect, as no such file is read. %s"
                .formatted(Wording.quote(key), Names.suggest(file, names)));
      }
    }
  }
}
