package dev.signbridge.speculos.eth;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.harness.Button;
import dev.signbridge.speculos.harness.Page;
import dev.signbridge.speculos.harness.Speculos;
import dev.signbridge.testsupport.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The Ethereum app on a Nano S+. */
public enum EthereumUi implements AppUi {
  INSTANCE;

  private static final Pattern LABEL =
      Pattern.compile(
          "(From|Amount|To|Max fees|Network|Tx hash|Send|Approve|Approve to|Extra Data|Address"
              + "|Selector|Parameter|Validator|From validator|To validator)( ?\\(\\d+/\\d+\\))?");

  @Override
  public String app() {
    return "Ethereum";
  }

  @Override
  public Path binary() {
    return Needs.ledgerApp("ethereum.elf");
  }

  @Override
  public boolean isHome(List<String> lines) {
    return String.join("", lines).endsWith("is ready");
  }

  @Override
  public Page read(List<String> lines) {
    return ofMessageOrDelegation(lines).orElseGet(() -> ofOther(lines));
  }

  private static Optional<Page> ofMessageOrDelegation(List<String> lines) {
    String label = lines.get(0).strip();
    String text = String.join("", lines).replace(" ", "");
    if (text.matches("Message(signed|rejected)")) {
      return Optional.of(Page.IDLE);
    }
    if (label.matches(
        "(Message|Account|Delegate to|On network|Revoke on network)( ?\\(\\d+/\\d+\\))?")) {
      return Optional.of(Page.field(lines));
    }
    // A long page number is cut in the middle, with part of the label.
    if (label.matches("Mess.*\\.\\.\\..*\\)")) {
      String value = String.join("", lines.subList(1, lines.size()));
      return Optional.of(new Page.Field("Message", value, !label.matches(".*\\D1/\\d+\\)")));
    }
    if (text.matches(
        "Review(message|authorization).*|Unabletosign.*|Enablesmartaccount.*|Gotosettings|Thisauthorization.*")) {
      return Optional.of(Page.TITLE);
    }
    if (text.matches("Rejectauthorization|Backtosafety")) {
      return Optional.of(new Page.Pass(Button.BOTH));
    }
    return text.matches("(Sign|Reject)(message|operation)")
        ? Optional.of(text.startsWith("Sign") ? Page.APPROVE : Page.REJECT)
        : Optional.empty();
  }

  private static Page ofOther(List<String> lines) {
    if (LABEL.matcher(lines.get(0).strip()).matches()) {
      return Page.field(lines);
    }
    String text = String.join("", lines).strip();
    if (text.startsWith("Blind signing ahead")) {
      return new Page.Warning(DeviceWarning.BLIND_SIGNING, Button.BOTH);
    }
    if (text.startsWith("Blind signing must")) {
      return new Page.Pass(Button.BOTH);
    }
    if (text.startsWith("Review transaction") || text.startsWith("Verify ")) {
      return Page.TITLE;
    }
    if (text.matches("(Accept risk and s|S)ign transaction|Confirm( selector| parameter)?")) {
      return Page.APPROVE;
    }
    return text.matches("Reject transaction|Cancel") ? Page.REJECT : Page.IDLE;
  }

  @Override
  public void switchOn(Speculos speculos, Set<AppSetting> settings) {
    toggle(speculos, settings.stream().map(AppSetting::label).toList());
  }

  /** Flips these switches, which must be in the menu's order, and goes back to the home screen. */
  void toggle(Speculos speculos, List<String> labels) {
    speculos.choose("App settings");
    labels.forEach(speculos::choose);
    speculos.choose("Back");
    speculos.press(Button.LEFT);
  }
}
