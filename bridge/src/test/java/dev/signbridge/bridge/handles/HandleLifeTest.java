package dev.signbridge.bridge.handles;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.bitcoin.BitcoinSendRequest;
import dev.signbridge.bridge.bitcoin.BumpRequest;
import dev.signbridge.bridge.evm.NativeSendRequest;
import dev.signbridge.bridge.evm.PreviewRequest;
import dev.signbridge.bridge.tron.TronSendRequest;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.MovableClock;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A handle from its issue to its end, with Bitcoin as the chain. */
class HandleLifeTest {
  private static final String PAYEE = "bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7";
  private static final String BROADCAST = "/tx";

  @TempDir Path home;
  private final EsploraStandIn esplora = new EsploraStandIn();
  private final VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp("Bitcoin");
  private final MovableClock clock = new MovableClock();
  private SignBridge bridge;
  private HandleTools handles;
  private String handle;

  @BeforeEach
  void prepareFromTheOnlyCoin() {
    bridge = builder().build();
    handles = bridge.handles();
    bridge.pair(
        ChainFamily.BITCOIN,
        AccountChoice.defaults().withAddressType("segwit"),
        false,
        Listener.SILENT);
    esplora.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 1_000_000);
    handle = prepare();
  }

  @AfterEach
  void stop() {
    esplora.close();
  }

  @Test
  void goesFromPreparedToConfirmedWithOnePrompt() {
    assertThat(state()).isEqualTo(HandleState.PREPARED);
    String txid = handles.sign(handle, false, Listener.SILENT).txid().orElseThrow();
    assertThat(state()).isEqualTo(HandleState.SIGNED);
    assertThat(esplora.broadcasts()).isEmpty();

    clock.advance(Duration.ofHours(1));
    assertThat(send().txHash()).isEqualTo(txid);
    assertThat(send().state()).isEqualTo(HandleState.BROADCAST);
    assertThat(status()).isEqualTo(ChainStatus.Status.PENDING);
    esplora.mine();
    assertThat(send().txHash()).as("a mined transaction is no failure").isEqualTo(txid);
    assertThat(handles.status(new StatusRequest().txHash(txid)).state())
        .contains(HandleState.CONFIRMED);

    Failures.assertFails(ErrorCode.HANDLE_USED, this::send);
    Failures.assertFails(ErrorCode.HANDLE_USED, this::cancel);
    assertThat(ledger.prompts()).isOne();
    assertThat(Set.copyOf(esplora.broadcasts())).hasSize(1);
    assertThat(esplora.balance(PAYEE)).isEqualTo(500_000);
    assertThat(home.resolve("locks").toFile().list()).containsExactly("prepare-btc.lock");
  }

  @Test
  void expiresAfterFifteenMinutesAndFreesItsCoin() {
    clock.advance(Duration.ofMinutes(15).minusSeconds(2));
    Failures.assertFails(ErrorCode.INSUFFICIENT_FUNDS, this::prepare);
    clock.advance(Duration.ofSeconds(2));
    Failures.assertFails(ErrorCode.HANDLE_EXPIRED, this::send);
    assertThat(prepare()).isNotEqualTo(handle);
    clock.advance(Duration.ofHours(-1));
    Failures.assertFails(ErrorCode.HANDLE_EXPIRED, this::send);
  }

  @Test
  void keepsItsCoinWhileThePersonReadsPastItsExpiry() {
    AtomicBoolean read = new AtomicBoolean();
    Listener slowReader =
        new Listener() {
          @Override
          public void onProgress(String stage, int done, int total) {
            read.set(true);
            clock.advance(Duration.ofMinutes(20));
            Failures.assertFails(ErrorCode.INSUFFICIENT_FUNDS, HandleLifeTest.this::prepare);
            Failures.assertFails(ErrorCode.HANDLE_BUSY, HandleLifeTest.this::cancel);
          }
        };
    assertThat(handles.send(new SendRequest(handle, true), slowReader).state())
        .isEqualTo(HandleState.BROADCAST);
    assertThat(read).isTrue();
  }

  @Test
  void survivesANoAndAnUnreadyDevice() {
    ledger.declining(true);
    Failures.assertFails(ErrorCode.DECLINED, this::send);
    ledger.declining(false).lock();
    Failures.assertFails(ErrorCode.DEVICE_LOCKED, this::send);
    assertThat(state()).isEqualTo(HandleState.PREPARED);
    ledger.unlock();
    assertThat(esplora.mempool()).isEmpty();
    assertThat(List.of(send().txHash())).isEqualTo(esplora.mempool());
  }

  @Test
  void cancellingFreesTheCoin() {
    assertThat(cancel().state()).isEqualTo(HandleState.CANCELLED);
    Failures.assertFails(ErrorCode.HANDLE_CANCELLED, this::send);
    assertThat(prepare()).isNotEqualTo(handle);
  }

  @Test
  void needsAKnownHandleAConfirmationAndTheRightToken() {
    Failures.assertFails(
        ErrorCode.HANDLE_UNKNOWN,
        () -> handles.send(new SendRequest(UUID.randomUUID().toString(), true), Listener.SILENT));
    Failures.assertFails(
        ErrorCode.INVALID_ARGUMENT,
        () -> handles.send(new SendRequest(handle, false), Listener.SILENT));
    Failures.assertFails(
        ErrorCode.HANDLE_STALE,
        () -> handles.send(new SendRequest(handle, true).previewToken("old"), Listener.SILENT));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void refusedBroadcastKeepsTheSignature() {
    esplora.fail(
        BROADCAST,
        400,
        "sendrawtransaction RPC error: {\"code\":-26,\"message\":\"mempool min fee not met\"}");
    Failures.assertFails(ErrorCode.BROADCAST_REJECTED, this::send)
        .hasMessageContaining("mempool min fee");
    assertThat(state()).isEqualTo(HandleState.SIGNED);
    esplora.heal();
    send();
    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void unansweredBroadcastStaysUnknownAndOnlyTheOwnerGivesItUp() {
    esplora.fail(BROADCAST, 408, "Request Timeout");
    Failures.assertFails(ErrorCode.BROADCAST_UNKNOWN, this::send);
    esplora.heal();
    esplora.fail(
        BROADCAST,
        400,
        "sendrawtransaction RPC error: {\"code\":-26,\"message\":\"mempool full\"}");
    Failures.assertFails(ErrorCode.BROADCAST_UNKNOWN, this::send);
    clock.advance(Duration.ofDays(2));

    assertThat(status()).isEqualTo(ChainStatus.Status.UNKNOWN);
    assertThat(handles.history(new HistoryRequest()).handles())
        .singleElement()
        .matches(HandleInfo::outcomeUnknown);
    Failures.assertFails(ErrorCode.INSUFFICIENT_FUNDS, this::prepare);
    Failures.assertFails(
        ErrorCode.HANDLE_USED,
        () -> builder().caller(Caller.AGENT).build().handles().cancel(new HandleRequest(handle)));
    assertThat(cancel().note())
        .hasValueSatisfying(note -> assertThat(note).contains("can still broadcast"));
  }

  @Test
  void whatTheNetworkHasCannotBeCancelled() {
    send();
    Failures.assertFails(ErrorCode.HANDLE_USED, this::cancel);
  }

  @Test
  void transactionThatAReorganisationDroppedCanBeSentAgain() {
    String txid = send().txHash();
    esplora.mine();
    assertThat(status()).isEqualTo(ChainStatus.Status.SUCCESS);
    esplora.evict(txid);
    assertThat(status()).isEqualTo(ChainStatus.Status.UNKNOWN);
    send();
    assertThat(esplora.mempool()).containsExactly(txid);
  }

  @Test
  void storedBytesAreVerifiedAgain() throws SQLException {
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + home.resolve("signbridge.db"));
        PreparedStatement redirect =
            database.prepareStatement(
                "UPDATE handle SET unsigned = unhex(replace(hex(unsigned), ?, ?))")) {
      redirect.setString(1, "9133AE37ED05E8C0"); // The start of the payee's witness program.
      redirect.setString(2, "0000000000000000");
      redirect.executeUpdate();
    }
    assertThat(handles.inspect(new HandleRequest(handle)).prepared().review().refusal())
        .isPresent();
    Failures.assertFails(ErrorCode.REVIEW_FAILED, this::send).hasMessageContaining(PAYEE);
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void rulesOfTheMomentApplyAtPrepareAndAtSend() throws IOException {
    Files.writeString(home.resolve("config.toml"), "[rules]\nallowed_recipients = []");
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, this::send);
    cancel();
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, this::prepare);
    assertThat(handles.history(new HistoryRequest()).handles()).hasSize(1);
  }

  @Test
  void bumpReplacesItsOriginalAndCountsOnce() throws IOException {
    Files.writeString(
        home.resolve("config.toml"), "[rules.limits.bitcoin.BTC]\nper_day = \"0.006\"");
    String original = handle;
    handle = bump(send().txHash());
    assertThat(List.of(send().txHash())).isEqualTo(esplora.mempool());
    assertThat(handles.inspect(new HandleRequest(original)).state())
        .isEqualTo(HandleState.REPLACED);
  }

  @Test
  void originalThatBeatsItsBumpIsNamedAsThePayment() {
    String original = handle;
    handle = bump(send().txHash());
    send();
    esplora.inject(esplora.broadcasts().get(0));
    esplora.mine();

    assertThat(handles.status(new StatusRequest().handle(handle)).note())
        .contains("The payment was made by the handle " + original + ".");
    assertThat(handles.inspect(new HandleRequest(original)).state())
        .isEqualTo(HandleState.CONFIRMED);
  }

  @Test
  void liveBumpKeepsTheCoinOfACancelledOriginal() {
    String txid = send().txHash();
    bump(txid);
    esplora.evict(txid);
    cancel();
    Failures.assertFails(ErrorCode.INSUFFICIENT_FUNDS, this::prepare);
  }

  @Test
  void whatWasBroadcastElsewhereCannotBeCancelled() {
    esplora.inject(handles.sign(handle, false, Listener.SILENT).signedTransaction().orElseThrow());
    Failures.assertFails(ErrorCode.HANDLE_USED, this::cancel);
    assertThat(state()).isEqualTo(HandleState.BROADCAST);
  }

  @Test
  void tronPaymentThatMayHaveGoneOutCanOnlyExpire() {
    try (TronGridStandIn grid =
        new TronGridStandIn(clock).fund(TestSeed.FIRST_TRON_ADDRESS, 100_000_000)) {
      bridge = builder().environment(Map.of("TRON_API_URL", grid.url().toString())).build();
      handles = bridge.handles();
      bridge.pair(ChainFamily.TRON, AccountChoice.defaults(), false, Listener.SILENT);
      handle =
          bridge
              .tron()
              .prepareSend(new TronSendRequest("TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top", "1"))
              .prepared()
              .handle();
      assertThat(handles.inspect(new HandleRequest(handle)).content().txID())
          .contains(send().txHash());
      grid.dropPending();

      Failures.assertFails(ErrorCode.HANDLE_USED, this::cancel).hasMessageContaining("on TRON");
      clock.advance(Duration.ofHours(2));
      assertThat(handles.status(new StatusRequest().handle(handle)).state())
          .contains(HandleState.EXPIRED);
    }
  }

  @Test
  void refreshedHandleIsCancelledAndFollowedByItsOldName() {
    try (Anvil anvil = Anvil.start(1)) {
      anvil.setBalance(TestSeed.FIRST_EVM_ADDRESS, BigInteger.TEN.pow(19));
      bridge = builder().environment(Map.of("ETHEREUM_RPC_URL", anvil.url().toString())).build();
      handles = bridge.handles();
      bridge.pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
      handle =
          bridge
              .evm()
              .prepareNativeSend(
                  new NativeSendRequest("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed", "1"))
              .prepared()
              .handle();
      String token = bridge.evm().preview(new PreviewRequest(handle).refresh(true)).previewToken();

      assertThat(handles.status(new StatusRequest().handle(handle)).state())
          .contains(HandleState.PREPARED);
      cancel();
      Failures.assertFails(
          ErrorCode.HANDLE_CANCELLED,
          () -> handles.send(new SendRequest(handle, true).previewToken(token), Listener.SILENT));
    }
  }

  @Test
  void testSeedNeverBroadcastsToAPublicDefault() {
    // The device declines, so nothing could be broadcast even if the guard were missing.
    ledger.declining(true);
    HandleTools byDefault = builder().environment(Map.of()).build().handles();
    Failures.assertFails(
        ErrorCode.TEST_SEED_BROADCAST,
        () -> byDefault.send(new SendRequest(handle, true), Listener.SILENT));
  }

  private SignBridge.Builder builder() {
    return SignBridge.builder(ledger)
        .home(home)
        .clock(clock)
        .environment(Map.of("BITCOIN_INDEXER_URL", esplora.url().toString()));
  }

  private String prepare() {
    return bridge.bitcoin().prepareSend(new BitcoinSendRequest(PAYEE, "0.005")).prepared().handle();
  }

  private String bump(String txid) {
    return bridge
        .bitcoin()
        .prepareBump(new BumpRequest(txid, BigDecimal.valueOf(20)))
        .prepared()
        .handle();
  }

  private Sent send() {
    return handles.send(new SendRequest(handle, true), Listener.SILENT);
  }

  private HandleInfo cancel() {
    return handles.cancel(new HandleRequest(handle));
  }

  private HandleState state() {
    return handles.inspect(new HandleRequest(handle)).state();
  }

  private ChainStatus.Status status() {
    return handles.status(new StatusRequest().handle(handle)).onChain().status();
  }
}
