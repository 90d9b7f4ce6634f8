package dev.signbridge.cli;

import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.Sent;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "send",
    description = {
      "Verify a handle again, sign it on the Ledger and broadcast it.",
      "It is safe to repeat: a signed handle is broadcast again with no second prompt.",
      "A call that a server signs with its hot key needs a yes or --accept-risk, and goes out at most once."
    },
    footerHeading = RootCommand.EXAMPLES,
    footer = "  signbridge send HANDLE")
final class SendCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Parameters(paramLabel = "HANDLE", description = "What a prepare command printed.")
  private String handle;

  @Option(
      names = "--accept-risk",
      description =
          "Sign even if the device does not show the transaction clearly, warns, or is not asked.")
  private boolean acceptRisk;

  @Override
  public void run() {
    Sent sent =
        root.bridge()
            .handles()
            .send(new SendRequest(handle, true).acceptRisk(acceptRisk), new Narrator(root));
    Printer printer = root.printer();
    if (sent.reply().isPresent()) {
      printer.note("The server carried it out.");
      ResultView.print(sent, printer);
      return;
    }
    printer.note("Broadcast. Follow it with `signbridge status %s`.".formatted(sent.handle()));
    sent.nextHandle()
        .ifPresent(next -> printer.note("Once it is mined, send the next step: " + next));
    printer.result(ResultJson.of(sent).json(), List.of(sent.txHash()));
  }
}
