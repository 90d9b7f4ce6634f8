package dev.signbridge.cli;

import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.handles.HandleInfo;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "cancel",
    description = "Cancel a handle that has not gone out, and free its coins and its nonce.",
    footerHeading = RootCommand.EXAMPLES,
    footer = "  signbridge cancel HANDLE")
final class CancelCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Parameters(paramLabel = "HANDLE", description = "What a prepare command printed.")
  private String handle;

  @Override
  public void run() {
    HandleInfo cancelled = root.bridge().handles().cancel(new HandleRequest(handle));
    root.printer()
        .result(
            ResultJson.of(cancelled).json(),
            List.of(
                "Cancelled."
                    + cancelled.note().map(note -> " " + SafeText.escape(note)).orElse("")));
  }
}
