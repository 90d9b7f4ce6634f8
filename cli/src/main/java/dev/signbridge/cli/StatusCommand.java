package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.handles.HandleInfo;
import dev.signbridge.bridge.handles.HandleTools;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.bridge.handles.TransactionStatus;
import dev.signbridge.bridge.internal.handle.Handles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "status",
    description =
        "Ask the chain about a handle or a txid. With neither, follow every handle that is live.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {"  signbridge status HANDLE", "  signbridge status TXID --chain base"})
final class StatusCommand implements Runnable {
  private static final int MOST_FOLLOWED = 1_000;

  /** The result when no transaction is named. */
  record Live(List<TransactionStatus> transactions) {}

  @ParentCommand private RootCommand root;

  @Parameters(
      paramLabel = "HANDLE|TXID",
      arity = "0..1",
      description = "What prepare or send printed.")
  private @Nullable String subject;

  @Option(
      names = "--chain",
      paramLabel = "NAME",
      description = "For a txid from elsewhere: bitcoin, tron or an EVM chain.")
  private @Nullable String chain;

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description = "With --chain bitcoin: its network.")
  private @Nullable String network;

  @Option(
      names = "--via",
      paramLabel = "NAME",
      description = "Who to ask about a swap's payout: lifi or chainflip.")
  private @Nullable String via;

  @Override
  public void run() {
    HandleTools handles = root.bridge().handles();
    if (subject == null) {
      followLive(handles);
    } else {
      ResultView.print(handles.status(request(subject)), root.printer());
    }
  }

  private StatusRequest request(String named) {
    StatusRequest request =
        Handles.looksLikeOne(named)
            ? new StatusRequest().handle(named)
            : new StatusRequest().txHash(named);
    Optional.ofNullable(chain).ifPresent(request::chain);
    Optional.ofNullable(network).ifPresent(request::network);
    Optional.ofNullable(via).ifPresent(request::via);
    return request;
  }

  /** One chain's service that fails does not hide the others' news. */
  private void followLive(HandleTools handles) {
    List<TransactionStatus> found = new ArrayList<>();
    List<SignBridgeException> failures = new ArrayList<>();
    for (String handle : live(handles)) {
      try {
        found.add(handles.status(new StatusRequest().handle(handle)));
      } catch (SignBridgeException e) {
        if (e.code() == ErrorCode.INTERRUPTED) {
          throw e;
        }
        root.printer().note("The status of %s is unknown.".formatted(handle));
        failures.add(e);
      }
    }
    ResultView.printPartial(new Live(found), failures, root.printer());
  }

  private static List<String> live(HandleTools handles) {
    return Arrays.stream(HandleState.values())
        .filter(HandleState::isLive)
        .flatMap(
            state ->
                handles
                    .history(new HistoryRequest().state(state).limit(MOST_FOLLOWED))
                    .handles()
                    .stream())
        .map(HandleInfo::handle)
        .distinct()
        .toList();
  }
}
