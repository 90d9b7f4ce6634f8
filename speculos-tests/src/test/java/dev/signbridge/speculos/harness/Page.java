package dev.signbridge.speculos.harness;

import dev.signbridge.apdu.screen.DeviceWarning;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one screen is to the person in front of it. */
public sealed interface Page {
  /** The home screen, a status or a spinner. A press here would land on the next review. */
  Page IDLE = new Idle();

  /** A page that only introduces the next ones. */
  Page TITLE = new Pass(Button.RIGHT);

  Page APPROVE = new Answer(true);
  Page REJECT = new Answer(false);

  record Idle() implements Page {}

  /** A page with nothing to compare, and the button that leaves it. */
  record Pass(Button button) implements Page {}

  record Warning(DeviceWarning warning, Button button) implements Page {}

  record Answer(boolean approves) implements Page {}

  /** A value, or with {@code continues} a later page of one. */
  record Field(String label, String value, boolean continues) implements Page {}

  /** Reads a page whose first line is a label, perhaps numbered as in {@code To (1/2)}. */
  static Page field(List<String> lines) {
    Matcher numbered = Pattern.compile("(.*?) ?\\((\\d+)/\\d+\\)").matcher(lines.get(0));
    String value = String.join("", lines.subList(1, lines.size()));
    return numbered.matches()
        ? new Field(numbered.group(1), value, !numbered.group(2).equals("1"))
        : new Field(lines.get(0), value, false);
  }
}
