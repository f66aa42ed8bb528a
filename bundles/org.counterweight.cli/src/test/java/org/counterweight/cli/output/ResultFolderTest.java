package org.counterweight.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aRunRemovesTheLastRunsFilesAndNoOthers() throws IOException {
    publish("first", List.of(), "a.csv", "stale.csv", "edited.csv", "input.csv");
    Files.writeString(folder.resolve("edited.csv"), "fixed");
    Files.writeString(folder.resolve("mine.csv"), "mine");
    publish("second", List.of(folder.resolve("input.csv")), "a.csv");

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(Manifest.NAME, "a.csv", "edited.csv", "input.csv", "mine.csv");
    assertThat(folder.resolve("a.csv")).hasContent("second");
    assertThat(warnings).singleElement().asString().contains("edited.csv");
  }

  @Test
  void anInputIsNeverOverwrittenByWhateverPath() throws IOException {
    Path input = Files.writeString(folder.resolve("a.csv"), "input");
    Path roundabout = Files.createDirectory(folder.resolve("sub")).resolve("../a.csv");
    assertThatThrownBy(() -> publish("result", List.of(roundabout), "a.csv"))
        .hasMessageContaining("would overwrite the input");
    assertThat(input).hasContent("input");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.csv", "sub");
  }

  @Test
  void aRunThatPublishesNothingLeavesNothing() throws IOException {
    try (ResultFolder results = ResultFolder.open(folder.resolve("x/y"), List.of(), List.of())) {
      Files.writeString(results.file("a.csv"), "half");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSecondRunIsRefusedWhileTheFirstWrites() throws IOException {
    try (ResultFolder first = ResultFolder.open(folder, List.of(), List.of())) {
      Files.writeString(first.file("a.csv"), "first");
      assertThatThrownBy(() -> publish("second", List.of(), "a.csv"))
          .hasMessageContaining("another run");
      first.publish(warnings::add);
    }
    assertThat(folder.resolve("a.csv")).hasContent("first");
  }

  @Test
  void aRenameThatFailsIsUndone() throws IOException {
    publish("first", List.of(), "a.csv", "b.csv");
    try (ResultFolder results = ResultFolder.open(folder, List.of(), List.of())) {
      Files.writeString(results.file("a.csv"), "second");
      // The stale file cannot be moved onto a folder, as on Windows when a spreadsheet has it open.
      Path obstacle = Files.createDirectory(folder.resolve(Staging.NAME + "/old/b.csv"));
      assertThatThrownBy(() -> results.publish(warnings::add)).isInstanceOf(IOException.class);
      Files.delete(obstacle);
    }
    assertThat(folder.resolve("a.csv")).hasContent("first");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(Manifest.NAME, "a.csv", "b.csv");
  }

  @Test
  void theNextRunUndoesAPublicationThatWasKilledHalfway() throws IOException {
    Path work = folder.resolve(Staging.NAME);
    Files.writeString(Files.createDirectories(work.resolve("old")).resolve("b.csv"), "first");
    Files.writeString(Files.createDirectories(work.resolve("new")).resolve("b.csv"), "second");
    Files.writeString(folder.resolve("a.csv"), "second");
    Files.write(work.resolve("publishing"), List.of("a.csv", "b.csv"));

    ResultFolder.open(folder, List.of(), List.of()).close();
    assertThat(folder.toFile().list()).containsExactly("b.csv");
    assertThat(folder.resolve("b.csv")).hasContent("first");
  }

  private void publish(String content, List<Path> inputs, String... names) throws IOException {
    try (ResultFolder results = ResultFolder.open(folder, List.of(names), inputs)) {
      for (String name : names) {
        Files.writeString(results.file(name), content);
      }
      results.publish(warnings::add);
    }
  }
}
