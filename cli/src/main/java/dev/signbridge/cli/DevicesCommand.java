package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.usb.AttachedLedger;
import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.view.Columns;
import dev.signbridge.bridge.internal.view.ErrorJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "devices",
    description = "List the attached Ledgers, and the app that is open on each.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {"  signbridge devices", "  signbridge devices --device tcp:127.0.0.1:9999"})
final class DevicesCommand implements Runnable {
  @ParentCommand private RootCommand root;

  private final ObjectNode document = Json.object();
  private final ArrayNode devices = document.putArray("devices");
  private final Columns table = new Columns();

  @Override
  public void run() {
    String chosen = root.deviceName();
    if (chosen.equals("usb")) {
      UsbDevice.attached().forEach(this::examine);
    } else {
      table.add(
          chosen, describe(root.bridge().openApp(), devices.addObject().put("device", chosen)));
    }
    if (devices.isEmpty()) {
      root.printer()
          .note("No Ledger is attached. Plug one in and unlock it, or try --device virtual.");
    }
    root.printer().result(document, table.lines());
  }

  /** One device that is locked or busy does not hide the others. */
  private void examine(AttachedLedger ledger) {
    String name = DeviceNames.of(ledger);
    String model = ledger.model().displayName();
    ObjectNode entry = devices.addObject().put("device", name).put("model", model);
    try {
      table.add(name, model, describe(root.bridge(name).openApp(), entry));
    } catch (SignBridgeException e) {
      entry.set("error", ErrorJson.of(e));
      table.add(name, model, e.getMessage() + " " + e.fix());
    }
  }

  private static String describe(AppInfo app, ObjectNode entry) {
    entry
        .putObject("openApp")
        .put("name", app.name())
        .put("version", app.version())
        .put("isDashboard", app.isDashboard());
    return app.isDashboard() ? "dashboard" : app.toString();
  }
}
