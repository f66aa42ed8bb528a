package org.counterweight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private final StringWriter err = new StringWriter();

  @Test
  void aTerminalGetsABarThatIsErasedAtTheEnd() {
    try (Messages messages = new Messages(new PrintWriter(err), true, Duration.ZERO)) {
      messages.task("Reading").report(0.5);
      messages.task("Writing").report(0.1);
    }
    assertThat(err.toString()).containsPattern("\rReading +50%").containsPattern("\r +\r$");
  }

  @Test
  void aLogGetsOnlyWarningsWithoutControlCharacters() {
    try (Messages messages = new Messages(new PrintWriter(err), false, Duration.ZERO)) {
      messages.task("Reading").report(0.5);
      messages.warn("code \u001b[31m\nred");
    }
    assertThat(err.toString()).isEqualTo("Warning: code ?[31m red" + System.lineSeparator());
  }
}
