package org.counterweight.cli.input;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.counterweight.cli.input.ColumnPass.Codes;
import org.counterweight.cli.input.ColumnPass.Numbers;
import org.counterweight.cli.input.Spellings.Kind;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * An open file that holds a table. A column takes memory only once it is asked for, and the text
 * never does: whoever needs the rows again reads them from the file.
 */
public final class TableFile implements Closeable {
  private static final Set<String> SUM_LABELS = Set.of("total", "totals", "sum", "grand total");

  /** A column that is read when it is first needed, unless it was read ahead with others. */
  private final class FileColumn implements Column {
    private final int index;
    private @Nullable Numbers numbers;
    private boolean settled;
    private @Nullable Categories categories;

    FileColumn(int index) {
      this.index = index;
    }

    @Override
    public String name() {
      return header.names().get(index);
    }

    @Override
    public Type type() {
      return numbers != null && categories == null ? Type.NUMBER : Type.TEXT;
    }

    @Override
    public int size() {
      return blocks.rowCount();
    }

    @Override
    public synchronized double[] numbers() {
      Numbers read = numbers == null ? readNumbers(null) : numbers;
      if (!settled) {
        Mark decimal = notation.settle(read.spellings(), row -> cell(row, index), this::warn);
        read = decimal == null ? read : readNumbers(decimal);
        numbers = read;
        settled = true;
      }
      return read.values();
    }

    @Override
    public synchronized Categories categories() {
      if (categories == null) {
        categories = accept(pass(new int[0], new int[] {index}, null).run(Progress.NONE).codes(0));
      }
      return categories;
    }

    private Numbers readNumbers(@Nullable Mark decimal) {
      return pass(new int[] {index}, new int[0], decimal).run(Progress.NONE).numbers(0);
    }

    private Categories accept(Codes codes) {
      if (codes.trimmed() != null && !header.padded()) {
        warn(
            "spaces around codes are ignored, so %s was read as its near match %s."
                .formatted(
                    Wording.quote(codes.trimmed()), Wording.quote(Labels.clean(codes.trimmed()))));
      }
      List<String> labels = codes.categories().labels();
      Map<String, String> seen = new HashMap<>();
      for (String label : labels.size() <= Limits.DOMAINS ? labels : List.<String>of()) {
        String twin = seen.put(label.toLowerCase(Locale.ROOT), label);
        if (twin != null && Double.isNaN(Table.flagValue(label))) {
          warn(
              "%s and %s are two codes. If they mean the same, spell them alike."
                  .formatted(Wording.quote(twin), Wording.quote(label)));
          break;
        }
      }
      return codes.categories();
    }

    private void warn(String warning) {
      warnings.accept("column " + Wording.quote(name()) + ": " + warning);
    }
  }

  private final String name;
  private final Source source;
  private final Header header;
  private final Blocks blocks;
  private final Notation notation;
  private final Consumer<String> warnings;
  private final List<FileColumn> columns = new ArrayList<>();

  private TableFile(
      String name,
      Source source,
      Header header,
      Blocks blocks,
      Notation notation,
      Consumer<String> warnings) {
    this.name = name;
    this.source = source;
    this.header = header;
    this.blocks = blocks;
    this.notation = notation;
    this.warnings = warnings;
    for (int i = 0; i < header.names().size(); i++) {
      columns.add(new FileColumn(i));
    }
  }

  /**
   * Opens a file, and checks the shape of all its rows.
   *
   * @param expected names that the header is likely to hold
   */
  static TableFile open(
      Location location,
      ReadOptions options,
      Collection<String> expected,
      Consumer<String> warn,
      Progress progress)
      throws IOException {
    String name = location.name();
    Consumer<String> warnings = warning -> warn.accept(name + ": " + warning);
    Path path = location.path();
    Source source = null;
    try {
      source = Source.open(path, location.sheet(), options, expected, warnings);
      Header header = HeaderSearch.find(source, options, expected, warnings);
      Blocks blocks = new Blocks(name, source, header, progress);
      if (header.names().size() == 1 && blocks.firstGap() > 0) {
        warnings.accept(
            "empty rows were skipped, first %s. In a file of one column, write a missing number as NA."
                .formatted(source.line(blocks.firstGap())));
      }
      boolean commas = header.separator() == ',' && !source.isSheet();
      Notation notation = new Notation(location.fileName(), options, commas);
      return new TableFile(name, source, header, blocks, notation, warnings);
    } catch (InputException e) {
      if (source != null) {
        source.text().close();
      }
      throw e.in(name);
    }
  }

  /** The columns that have a name. */
  Table table() {
    List<Column> named = new ArrayList<>(columns);
    named.removeIf(column -> column.name().isEmpty());
    return Table.of(blocks.rowCount(), named, this::rowName);
  }

  /**
   * Reads these columns in one pass. A bad cell is refused later, by the step that needs it.
   *
   * @param grouping the columns of classes or domains, each with the step that names it
   */
  void readAhead(List<ColumnUse> uses, Map<String, String> grouping, Progress progress) {
    int[] asNumbers = indices(uses, ColumnUse.As.NUMBER);
    int[] asCodes = indices(uses, ColumnUse.As.CATEGORY);
    ColumnPass pass = pass(asNumbers, asCodes, null);
    grouping.forEach(
        (column, step) ->
            pass.limitCodes(
                Names.indexOf(column, header.names()),
                "%s: the column %s has more than %d distinct values, too many for classes or domains. If it is continuous or an identifier, group its values or choose another."
                    .formatted(step, Wording.quote(column), Limits.CLASSES)));
    pass.run(progress);
    for (int i = 0; i < asNumbers.length; i++) {
      Numbers numbers = pass.numbers(i);
      columns.get(asNumbers[i]).numbers = numbers;
      notation.see(numbers.spellings());
    }
    for (int i = 0; i < asCodes.length; i++) {
      FileColumn column = columns.get(asCodes[i]);
      column.categories = column.accept(pass.codes(i));
    }
  }

  /** Warns of a row of sums below a sample, which would pass for one more unit. */
  void checkLastRow() {
    int last = blocks.rowCount() - 1;
    String label = cell(last, 0);
    if (last > 0 && SUM_LABELS.contains(Names.fold(label)) && !label.equals(cell(last - 1, 0))) {
      warnings.accept(
          "the last row begins with %s, and counts as a sampled unit. If it holds sums, remove it."
              .formatted(Wording.quote(label)));
    }
  }

  /** The names of all columns in their order, empty where one has none. */
  public List<String> names() {
    return header.names();
  }

  public Blocks blocks() {
    return blocks;
  }

  /** Whether rows are plain comma-separated values, with just the header's cells. */
  public boolean isPlainCsv() {
    return header.separator() == ','
        && !source.isSheet()
        && !header.padded()
        && header.rowWidth() == header.names().size();
  }

  /** Whether spaces around cells are the file's style, and no part of the cells. */
  public boolean isPadded() {
    return header.padded();
  }

  /** The values of a column that was read as numbers, if it has decimal commas or grouping. */
  public Optional<double[]> respelt(int index) {
    FileColumn column = columns.get(index);
    Numbers numbers = column.numbers;
    if (numbers == null) {
      return Optional.empty();
    }
    Spellings spellings = numbers.spellings();
    // Settling doubtful points may show them to group thousands.
    double[] values = column.numbers();
    boolean regrouped = column.numbers != null && column.numbers.spellings().has(Kind.UNUSUAL);
    return regrouped || spellings.has(Kind.COMMA) || spellings.has(Kind.DOUBTFUL_COMMA)
        ? Optional.of(values)
        : Optional.empty();
  }

  @Override
  public void close() throws IOException {
    source.text().close();
  }

  private ColumnPass pass(int[] asNumbers, int[] asCodes, @Nullable Mark decimal) {
    return new ColumnPass(blocks, asNumbers, asCodes, decimal, source.isSheet());
  }

  private int[] indices(List<ColumnUse> uses, ColumnUse.As as) {
    return uses.stream()
        .filter(use -> use.as() == as)
        .mapToInt(use -> Names.indexOf(use.name(), header.names()))
        .filter(index -> index >= 0)
        .distinct()
        .toArray();
  }

  private String rowName(int row) {
    return "row %d (%s of %s)"
        .formatted(row + 1, source.line(blocks.seek(row, blocks.cursor())), name);
  }

  private String cell(int row, int column) {
    Records records = blocks.cursor();
    blocks.seek(row, records);
    return Labels.trim(records.text(column));
  }
}
