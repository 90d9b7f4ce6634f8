package dev.signbridge.bridge.watch;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.bitcoin.BitcoinSendRequest;
import dev.signbridge.bridge.bitcoin.PreparedBitcoin;
import dev.signbridge.bridge.handles.HandleInfo;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.bridge.internal.store.Database;
import dev.signbridge.bridge.internal.store.HandleStore;
import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.internal.view.ReviewText;
import dev.signbridge.bridge.internal.view.Style;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Requests as another program with the same home folder sees them. */
class WatcherTest {
  private static final TransactionFile PAYMENT = example("payment.psbt");

  @TempDir Path home;
  private final VirtualLedger ledger = VirtualLedger.permissive();

  @Test
  void everyExampleIsShownAsItWasReviewed() throws IOException {
    Watcher watcher = bridge().watch();
    List<String> names =
        List.of(
            "payment.psbt",
            "contract-call.hex",
            "usdc-transfer.hex",
            "tron-swap.hex",
            "tron-usdt.hex");
    for (String name : names) {
      SignResult result =
          bridge()
              .sign(example(name), SignOptions.defaults().withAcceptRisk(true), Listener.SILENT);

      List<RequestEvent> events = watcher.poll();
      assertThat(events)
          .extracting(RequestEvent::type)
          .containsExactly(RequestEvent.Type.REVIEW, RequestEvent.Type.OUTCOME);
      RecordedRequest request = events.get(1).request();
      assertThat(ReviewJson.of(request.review())).isEqualTo(ReviewJson.of(result.review()));
      assertThat(ReviewText.of(request.review(), Style.ANSI))
          .isEqualTo(ReviewText.of(result.review(), Style.ANSI));
      assertThat(request.state()).isEqualTo(RequestState.SIGNED);
      assertThat(request.txid()).isEqualTo(result.txid());
      assertThat(request.frontEnd()).isEqualTo("java");
      assertThat(Files.readString(home.resolve("signbridge.db"), StandardCharsets.ISO_8859_1))
          .doesNotContain(result.signedTransaction().orElseThrow());
    }
    assertThat(watcher.poll()).isEmpty();
    assertThat(home.resolve("locks")).isEmptyDirectory();
  }

  @Test
  void aWaitingRequestIsShownAtTheStartAndAnEndedOneIsNot() {
    sign(bridge());
    List<Watcher> started = new ArrayList<>();
    List<RequestEvent> early = new ArrayList<>();
    bridge()
        .sign(
            PAYMENT,
            SignOptions.defaults(),
            new Listener() {
              @Override
              public void onProgress(String stage, int done, int total) {
                if (started.isEmpty()) {
                  started.add(bridge().watch());
                }
                early.addAll(started.get(0).poll());
              }
            });

    assertThat(early)
        .extracting(RequestEvent::type, event -> event.request().state())
        .containsExactly(tuple(RequestEvent.Type.REVIEW, RequestState.WAITING));
    assertThat(started.get(0).poll())
        .extracting(RequestEvent::type, event -> event.request().state())
        .containsExactly(tuple(RequestEvent.Type.OUTCOME, RequestState.SIGNED));
  }

  @Test
  void eachEndHasItsState() throws IOException {
    Watcher watcher = bridge().watch();
    bridge().pair(ChainFamily.EVM, AccountChoice.defaults(), true, Listener.SILENT);
    ledger.openApp("Bitcoin").declining(true);
    assertFails(ErrorCode.DECLINED, () -> sign(bridge()));
    assertFails(
        ErrorCode.DEVICE_UNPLUGGED,
        () ->
            bridge()
                .sign(
                    PAYMENT,
                    SignOptions.defaults(),
                    new Listener() {
                      @Override
                      public void onReview(Review review) {
                        ledger.unplug();
                      }
                    }));
    ledger.plugIn().declining(false);
    Files.writeString(home.resolve("config.toml"), "[rules]\nallowed_recipients = []\n");
    assertFails(ErrorCode.REFUSED_BY_RULES, () -> sign(bridge()));

    assertThat(watcher.poll())
        .filteredOn(event -> event.type() == RequestEvent.Type.OUTCOME)
        .extracting(event -> event.request().state())
        .containsExactly(
            RequestState.APPROVED,
            RequestState.DECLINED,
            RequestState.FAILED,
            RequestState.REFUSED);
    assertThat(bridge().handles().history(new HistoryRequest().state(HandleState.FAILED)).handles())
        .hasSize(2);
    assertThat(bridge().handles().history(new HistoryRequest().limit(3)).handles())
        .extracting(HandleInfo::state)
        .containsExactly(HandleState.FAILED, HandleState.FAILED, HandleState.DECLINED);
  }

  @Test
  void nobodyCanSignSendOrCancelARecordAndAnAgentCannotSeeIt() {
    sign(bridge());
    String handle = bridge().handles().history(new HistoryRequest()).handles().get(0).handle();
    SignBridge agent = builder().caller(Caller.AGENT).build();

    Map.of(bridge(), ErrorCode.HANDLE_RECORD_ONLY, agent, ErrorCode.HANDLE_UNKNOWN)
        .forEach(
            (caller, code) -> {
              assertFails(
                  code,
                  () -> caller.handles().send(new SendRequest(handle, true), Listener.SILENT));
              assertFails(code, () -> caller.handles().sign(handle, true, Listener.SILENT));
              assertFails(code, () -> caller.handles().cancel(new HandleRequest(handle)));
              assertFails(code, () -> caller.handles().inspect(new HandleRequest(handle)));
            });
    assertFails(
        ErrorCode.HANDLE_UNKNOWN, () -> agent.handles().status(new StatusRequest().handle(handle)));
    assertThat(agent.handles().history(new HistoryRequest()).handles()).isEmpty();
    assertThat(agent.handles().recorded(handle)).isEmpty();
    assertThat(agent.watch().poll()).isEmpty();
    assertThat(ledger.prompts()).isEqualTo(1);
    assertThat(new HandleStore(new Database(new Home(home))).reservations()).isEmpty();
  }

  @Test
  void aPreparedHandleKeepsItsNameAndStatusAsksTheChainOfARecord() {
    try (EsploraStandIn esplora = new EsploraStandIn()) {
      SignBridge bridge =
          builder().environment(Map.of("BITCOIN_INDEXER_URL", esplora.url().toString())).build();
      esplora.fund(
          bridge
              .pair(ChainFamily.BITCOIN, AccountChoice.defaults(), false, Listener.SILENT)
              .get(0)
              .address(),
          1_000_000);
      PreparedBitcoin prepared =
          bridge
              .bitcoin()
              .prepareSend(
                  new BitcoinSendRequest("bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7", "0.005"));
      Watcher watcher = bridge.watch();
      bridge.handles().sign(prepared.prepared().handle(), false, Listener.SILENT);
      assertThat(watcher.poll())
          .hasSize(2)
          .allMatch(event -> event.request().handle().equals(prepared.prepared().handle()));
      assertThat(bridge.handles().history(new HistoryRequest()).handles()).hasSize(1);

      SignResult file =
          bridge.sign(
              TransactionFile.of(prepared.psbtBase64()), SignOptions.defaults(), Listener.SILENT);
      StatusRequest recorded = new StatusRequest().handle(watcher.poll().get(0).request().handle());
      assertThat(bridge.handles().status(recorded).onChain().status())
          .isEqualTo(ChainStatus.Status.UNKNOWN);
      esplora.inject(file.signedTransaction().orElseThrow());
      assertThat(bridge.handles().status(recorded).onChain().status())
          .isEqualTo(ChainStatus.Status.PENDING);
    }
  }

  @Test
  void aHomeThatCannotTakeTheRecordStopsOnlyAnAgent() throws IOException {
    Files.writeString(home.resolve("locks"), "in the way");
    List<String> told = new ArrayList<>();
    SignResult result =
        bridge()
            .sign(
                PAYMENT,
                SignOptions.defaults(),
                new Listener() {
                  @Override
                  public void onInstruction(String instruction) {
                    told.add(instruction);
                  }
                });

    assertThat(result.signedTransaction()).isPresent();
    assertThat(told).anyMatch(line -> line.startsWith("This request is not recorded"));
    assertFails(ErrorCode.STORAGE_FAILED, () -> sign(builder().caller(Caller.AGENT).build()));
    assertThat(ledger.prompts()).isEqualTo(1);
  }

  private static void sign(SignBridge bridge) {
    bridge.sign(PAYMENT, SignOptions.defaults(), Listener.SILENT);
  }

  private static TransactionFile example(String name) {
    return TransactionFile.read(Needs.checkout().resolve("examples").resolve(name));
  }

  private SignBridge bridge() {
    return builder().build();
  }

  private SignBridge.Builder builder() {
    return SignBridge.builder(ledger).home(home).environment(Map.of());
  }
}
