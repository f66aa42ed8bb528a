package org.counterweight.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.counterweight.cli.Messages;
import org.counterweight.cli.input.Job;
import org.counterweight.cli.input.PlanArguments;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a {@code .knwf}: a zip of the workflow's folder. It appears whole or not at all. */
@Command(name = "export", description = "Write a plan as a KNIME workflow, with its data inside.")
public final class ExportCommand implements Callable<Integer> {
  private static final String ENDING = ".knwf";

  @Mixin private final PlanArguments arguments = new PlanArguments();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FILE.knwf",
      description = "The workflow to write. An earlier file of this name is replaced.")
  private Path target = Path.of("");

  /** Off while the columns that no step reads are copied: their spelling affects no result. */
  private volatile boolean warning = true;

  @Override
  public Integer call() throws IOException {
    String name = workflowName();
    try (Messages messages = Messages.of(spec);
        Job job = arguments.open(text -> warn(messages, text))) {
      Table table = job.sample(Progress.NONE);
      DataFile sample = DataFile.ofSample(table, job.plan().columns(), () -> warning = false);
      Canvas canvas = Wiring.of(job.plan(), sample, name);
      publish(canvas, name);
      messages.close();
      spec.commandLine()
          .getOut()
          .printf(
              "Wrote %s, with %s.%s%nIn KNIME, choose Import workflow.%n",
              target,
              Wording.count(job.plan().steps().size(), "step"),
              sample.fields().isEmpty()
                  ? ""
                  : " It holds a copy of the sample, with all its columns: share it with care.");
      return 0;
    }
  }

  private void warn(Messages messages, String text) {
    if (warning) {
      messages.warn(text);
    }
  }

  private String workflowName() {
    String file = String.valueOf(target.getFileName());
    if (!file.toLowerCase(Locale.ROOT).endsWith(ENDING) || Files.isDirectory(target)) {
      throw new InputException(
          "--to %s is no KNIME workflow file. Give a name that ends in .knwf, such as survey.knwf."
              .formatted(Wording.quote(target.toString())));
    }
    // What KNIME does not allow in a workflow's name.
    String name =
        file.substring(0, file.length() - ENDING.length())
            .replaceAll("[*?#:\"<>%~|/\\\\\\p{Cntrl}]", "_")
            .replaceAll("^[. ]+|[. ]+$", "");
    return name.isEmpty() ? "workflow" : name;
  }

  private void publish(Canvas canvas, String name) throws IOException {
    Path folder = Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
    Path draft = folder.resolve(".counterweight-" + ProcessHandle.current().pid() + ".part");
    draft.toFile().deleteOnExit();
    try {
      try (ZipOutputStream zip =
          new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
        Writer out = new BufferedWriter(new OutputStreamWriter(zip, UTF_8));
        for (Map.Entry<String, String> file : canvas.files().entrySet()) {
          zip.putNextEntry(new ZipEntry(name + "/" + file.getKey()));
          out.write(file.getValue());
          out.flush();
        }
        for (DataFile file : canvas.data()) {
          zip.putNextEntry(new ZipEntry(name + "/data/" + file.name()));
          file.write(out);
          out.flush();
        }
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
