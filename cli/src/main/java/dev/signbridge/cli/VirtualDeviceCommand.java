package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.virtual.VirtualLedger;
import dev.signbridge.virtual.VirtualLedgerServer;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "virtual-device",
    description =
        "Serve the virtual device on 127.0.0.1 with Speculos's TCP protocol, until Ctrl-C.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge virtual-device",
      "  signbridge virtual-device --app Ethereum --permissive --port 0"
    })
final class VirtualDeviceCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Option(
      names = "--app",
      paramLabel = "NAME",
      description = "The open app: Bitcoin (default), \"Bitcoin Test\", Ethereum or Tron.")
  private String app = "Bitcoin";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "9999 by default, as on Speculos. 0 takes any free port.")
  private int port = 9999;

  @Option(
      names = "--permissive",
      description =
          "Switch on blind signing, smart accounts, and TRON's data, contract and hash settings.")
  private boolean permissive;

  @Option(names = "--decline", description = "Reject every request instead of approving it.")
  private boolean decline;

  @Override
  public void run() {
    try (VirtualLedgerServer server = ledger().serve(port)) {
      String name = server.device().name();
      root.printer()
          .result(Json.object().put("device", name).put("port", server.port()), List.of(name));
      root.printer().requireWritten();
      root.printer()
          .note(
              "Serving until Ctrl-C. The seed is public: anything sent to its addresses is lost.");
      new CountDownLatch(1).await();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private VirtualLedger ledger() {
    VirtualLedger ledger =
        permissive ? VirtualLedger.permissive() : VirtualLedger.withFactorySettings();
    try {
      return ledger.openApp(app).declining(decline);
    } catch (IllegalArgumentException e) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "The virtual device has no app named %s.".formatted(SafeText.quote(app, 40)),
          "Use Bitcoin, \"Bitcoin Test\", Ethereum or Tron.",
          e);
    }
  }
}
