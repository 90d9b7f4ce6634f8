package dev.signbridge.speculos.sample;

import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.harness.Page;
import dev.signbridge.testsupport.Needs;
import java.nio.file.Path;
import java.util.List;

/** Ledger's Boilerplate app, which comes with Speculos's source and so runs on any machine. */
public enum SampleUi implements AppUi {
  INSTANCE;

  @Override
  public String app() {
    return "Boilerplate";
  }

  @Override
  public Path binary() {
    return Needs.sampleApp();
  }

  @Override
  public String model() {
    return "nanox";
  }

  @Override
  public boolean isHome(List<String> lines) {
    return lines.get(0).startsWith(app());
  }

  @Override
  public Page read(List<String> lines) {
    return switch (String.join("", lines).strip()) {
      case "Verify BOL address" -> Page.TITLE;
      case "Confirm" -> Page.APPROVE;
      case "Cancel" -> Page.REJECT;
      default ->
          lines.size() > 1 && lines.get(0).matches("Address( \\(.*)?")
              ? Page.field(lines)
              : Page.IDLE;
    };
  }
}
