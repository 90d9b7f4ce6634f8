package dev.signbridge.speculos.tron;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.harness.Button;
import dev.signbridge.speculos.harness.Page;
import dev.signbridge.speculos.harness.Speculos;
import dev.signbridge.testsupport.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The screens and the menu of Tron 0.7.1. */
public enum TronUi implements AppUi {
  INSTANCE;

  private static final Pattern TITLE =
      Pattern.compile("(Review|Verify) .*|Claim Rewards|Withdraw Unfreeze|Permission Update");

  @Override
  public String app() {
    return "Tron";
  }

  @Override
  public Path binary() {
    return Needs.ledgerApp("tron.elf");
  }

  @Override
  public boolean isHome(List<String> lines) {
    return lines.get(0).equals("Application");
  }

  @Override
  public Page read(List<String> lines) {
    String text = String.join(" ", lines).strip();
    return switch (text) {
      case "Sign Message" -> Page.TITLE;
      case "Sign transaction", "Sign message", "Accept and create", "Approve" -> Page.APPROVE;
      case "Cancel signature" -> Page.REJECT;
      case "Data Present" -> new Page.Warning(DeviceWarning.DATA_PRESENT, Button.RIGHT);
      case "Warning: Custom Contract" ->
          new Page.Warning(DeviceWarning.CUSTOM_CONTRACT, Button.RIGHT);
      default -> TITLE.matcher(text).matches() ? Page.TITLE : Page.field(lines);
    };
  }

  @Override
  public void switchOn(Speculos speculos, Set<AppSetting> settings) {
    speculos.choose("Settings");
    // The menu has them in the enum's order, and under the labels that our errors give.
    settings.stream().sorted().forEach(setting -> speculos.choose(setting.label()));
    speculos.choose("Back");
  }
}
