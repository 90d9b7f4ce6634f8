package dev.signbridge.bridge.handles;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.chainfliplp.LimitOrderRequest;
import dev.signbridge.bridge.chainfliplp.RefundAddressRequest;
import dev.signbridge.bridge.chainfliplp.WithdrawRequest;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.bridge.internal.store.AccountStore;
import dev.signbridge.bridge.internal.store.Database;
import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.testsupport.ChainflipLpStandIn;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.MovableClock;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The owner's rules, and the passing of time, for calls that the LP server signs. */
class HotKeyRulesTest {
  private static final String ME = TestSeed.FIRST_EVM_ADDRESS;
  private static final String BOB = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String USDC = "Ethereum.USDC";

  /** Passes for a real Ledger, and fails the test if anything asks it. */
  private static final Device HARDWARE =
      new Device() {
        @Override
        public String name() {
          return "usb";
        }

        @Override
        public Transport connect() {
          throw new AssertionError("No device takes part in these calls");
        }
      };

  @TempDir Path home;
  private final MovableClock clock = new MovableClock();
  private final ChainflipStandIn node = new ChainflipStandIn();
  private final ChainflipLpStandIn server =
      new ChainflipLpStandIn()
          .registered("Ethereum")
          .credit(USDC, BigInteger.valueOf(1_000_000_000))
          .credit("Bitcoin.BTC", BigInteger.valueOf(100_000_000));
  private Device device = VirtualLedger.withFactorySettings();
  private Caller caller = Caller.OWNER;

  @BeforeEach
  void pair() throws IOException {
    rules("");
    bridge().pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
  }

  @AfterEach
  void stop() {
    server.close();
    node.close();
  }

  @Test
  void paysOnlyPairedOrListedAddressesByTheRulesOfTheMoment() throws IOException {
    assertRefused(() -> withdrawal("100", BOB));
    assertRefused(
        () ->
            bridge()
                .chainflipLp()
                .prepareRefundAddress(new RefundAddressRequest("ethereum").address(BOB)));

    rules("withdrawal_recipients = ['%s']".formatted(BOB));
    String listed = withdrawal("100", BOB);
    rules("");
    assertRefused(() -> send(listed));
    rules("withdrawal_recipients = ['%s', '%s']\nallowed_recipients = []".formatted(BOB, ME));
    assertRefused(() -> send(listed));
    send(withdrawal("100", ME));
    rules("allowed_recipients = ['%s']".formatted(BOB));
    send(listed);

    assertThat(server.balance(USDC)).isEqualTo(800_000_000);
  }

  @Test
  void knowsLaterAddressesOfAPairedBitcoinAccount() throws IOException {
    Account account =
        bridge()
            .pair(
                ChainFamily.BITCOIN,
                AccountChoice.defaults().withAddressType("segwit"),
                false,
                Listener.SILENT)
            .get(0);

    String later = bridge().address(account, false, 7).text();
    WithdrawRequest request = new WithdrawRequest("BTC", "0.25").to(later);
    rules("allowed_recipients = ['%s']".formatted(later));
    assertRefused(() -> bridge().chainflipLp().prepareWithdraw(request));

    rules("allowed_recipients = []\nwithdrawal_recipients = ['%s']".formatted(later));
    send(bridge().chainflipLp().prepareWithdraw(request).handle());

    assertThat(server.balance("Bitcoin.BTC")).isEqualTo(75_000_000);
  }

  @Test
  void aTrialPaysTheTestSeedOnlyIfTheOwnerListsIt() throws IOException {
    String listed = withdrawal("100", ME);
    rules("withdrawal_recipients = []");

    assertRefused(() -> send(listed));
    assertRefused(() -> bridge().chainflipLp().prepareWithdraw(new WithdrawRequest("USDC", "100")));
    assertRefused(
        () -> bridge().chainflipLp().prepareRefundAddress(new RefundAddressRequest("ethereum")));
    assertThat(server.balance(USDC)).isEqualTo(1_000_000_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "withdrawal_recipients = ['" + BOB + "']",
        "withdrawal_recipients = []\nallowed_recipients = []",
        "withdrawal_recipients = []\n[rules.limits.ethereum]\nUSDC = { per_day = '1' }"
      })
  void aRestrictedAgentPlacesNoOrderAtAnyPrice(String restriction) throws IOException {
    String enabled = "mcp_tools = ['chainflip-lp']\n";
    LimitOrderRequest gift =
        new LimitOrderRequest("BTC", "sell", "1", "1").price("1").acknowledgeAnyPrice(true);
    caller = Caller.AGENT;
    rules(enabled + "withdrawal_recipients = []");
    String earlier = bridge().chainflipLp().prepareLimitOrder(gift).handle();

    rules(enabled + restriction);
    assertRefused(() -> send(earlier));
    assertRefused(() -> bridge().chainflipLp().prepareLimitOrder(gift));
    caller = Caller.OWNER;
    assertThat(bridge().chainflipLp().prepareLimitOrder(gift).review().trusted("any-price"))
        .isPresent();
  }

  @Test
  void aRealLedgersAccountNeedsNoListing() throws IOException {
    new AccountStore(new Database(new Home(home)))
        .save(
            List.of(
                Account.ofAddress(ChainFamily.EVM, BOB, KeyPath.parse("m/44'/60'/0'/0/0"), BOB)),
            clock.instant());
    device = HARDWARE;
    rules("withdrawal_recipients = []\nallowed_recipients = []");

    send(withdrawal("100", BOB));

    assertThat(server.balance(USDC)).isEqualTo(900_000_000);
  }

  @Test
  void withARealLedgerNothingGoesToTheTestSeed() throws IOException {
    String second =
        bridge()
            .pair(ChainFamily.EVM, AccountChoice.defaults().withIndex(1), false, Listener.SILENT)
            .get(0)
            .address();
    String fromATrial = withdrawal("100", ME);
    device = HARDWARE;
    rules("withdrawal_recipients = ['%s', '%s', '%s']".formatted(ME, second, BOB));

    assertRefused(() -> send(fromATrial));
    assertRefused(() -> withdrawal("100", second));
    assertThat(send(withdrawal("100", BOB)).state()).isEqualTo(HandleState.CONFIRMED);
  }

  @Test
  void limitsCountWithdrawalsUnlessTheyWereRefused() throws IOException {
    rules(
        "withdrawal_recipients = ['%s', '%s']\n[rules.limits.ethereum]\nUSDC = { per_transaction = '400', per_day = '700' }\n[rules.limits.bitcoin]\nBTC = { per_day = '0.1' }"
            .formatted(ME, TestSeed.FIRST_BITCOIN_ADDRESS));
    bridge()
        .pair(
            ChainFamily.BITCOIN,
            AccountChoice.defaults().withAddressType("segwit"),
            false,
            Listener.SILENT);
    assertRefused(() -> bridge().chainflipLp().prepareWithdraw(new WithdrawRequest("BTC", "0.11")));
    assertRefused(() -> withdrawal("401", ME));
    List<String> handles = Stream.generate(() -> withdrawal("300", ME)).limit(4).toList();

    server.reset();
    Failures.assertFails(ErrorCode.BROADCAST_REJECTED, () -> send(handles.get(0)));
    server.registered("Ethereum").credit(USDC, BigInteger.valueOf(1_000_000_000));
    send(handles.get(1));
    server.loseNextReply();
    Failures.assertFails(ErrorCode.BROADCAST_UNKNOWN, () -> send(handles.get(2)));

    assertRefused(() -> send(handles.get(3)));
    assertThat(bridge().handles().status(new StatusRequest().handle(handles.get(0))).state())
        .contains(HandleState.FAILED);
    send(
        bridge().chainflipLp().prepareRefundAddress(new RefundAddressRequest("ethereum")).handle());
    clock.advance(Duration.ofHours(25));
    send(withdrawal("300", ME));
    assertThat(server.balance(USDC)).isEqualTo(100_000_000);
  }

  @Test
  void aYesThatComesTooLateSendsNothing() {
    String handle = withdrawal("100", ME);
    Listener slow =
        new Listener() {
          @Override
          public boolean acceptsRisk(Review review) {
            clock.advance(Duration.ofMinutes(15));
            return true;
          }
        };

    Failures.assertFails(
        ErrorCode.HANDLE_EXPIRED,
        () -> bridge().handles().send(new SendRequest(handle, true), slow));

    assertThat(bridge().handles().inspect(new HandleRequest(handle)).state())
        .isEqualTo(HandleState.EXPIRED);
    assertThat(server.balance(USDC)).isEqualTo(1_000_000_000);
  }

  @Test
  void anAgentNeedsTheOwnersSwitchAndNoFurtherConsent() throws IOException {
    String ownersHandle = withdrawal("100", ME);
    caller = Caller.AGENT;
    assertRefused(() -> withdrawal("100", ME));
    assertRefused(() -> send(ownersHandle));
    assertRefused(
        () ->
            Catalogue.find("get_chainflip_lp_balances")
                .orElseThrow()
                .call(bridge(), Json.object(), Listener.SILENT));
    rules("mcp_tools = ['chainflip']");
    Failures.assertFails(ErrorCode.INVALID_CONFIG, () -> send(ownersHandle));

    rules("mcp_tools = ['chainflip-lp']");
    bridge().handles().send(new SendRequest(ownersHandle, true), Listener.SILENT);

    assertThat(server.balance(USDC)).isEqualTo(900_000_000);
  }

  @Test
  void onlyTheOwnerGivesUpAnUnknownOutcome() {
    String handle = withdrawal("100", ME);
    server.loseNextReply();
    Failures.assertFails(ErrorCode.BROADCAST_UNKNOWN, () -> send(handle));
    clock.advance(Duration.ofHours(1));

    caller = Caller.AGENT;
    Failures.assertFails(
        ErrorCode.HANDLE_USED, () -> bridge().handles().cancel(new HandleRequest(handle)));
    caller = Caller.OWNER;
    assertThat(bridge().handles().cancel(new HandleRequest(handle)).note().orElseThrow())
        .contains("may have been carried out");
  }

  @Test
  void racingSendersCauseOneRequest() {
    String handle = withdrawal("100", ME);
    ExecutorService threads = Executors.newCachedThreadPool();
    List<CompletableFuture<String>> attempts =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(() -> send(handle).state().id(), threads)
                        .exceptionally(
                            e -> ((SignBridgeException) requireNonNull(e.getCause())).code().id()))
            .limit(4)
            .toList();
    threads.shutdown();

    assertThat(attempts.stream().map(CompletableFuture::join))
        .containsExactlyInAnyOrder("confirmed", "handle_used", "handle_used", "handle_used");
    assertThat(server.balance(USDC)).isEqualTo(900_000_000);
  }

  /** Unless the rules have a list of their own, they allow a trial with the first test address. */
  private void rules(String toml) throws IOException {
    String trial =
        toml.contains("withdrawal_recipients")
            ? ""
            : "withdrawal_recipients = ['%s']\n".formatted(ME);
    Files.writeString(home.resolve("config.toml"), "[rules]\n" + trial + toml);
  }

  private static void assertRefused(Runnable call) {
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, call::run);
  }

  private String withdrawal(String amount, String to) {
    return bridge()
        .chainflipLp()
        .prepareWithdraw(new WithdrawRequest("USDC", amount).to(to))
        .handle();
  }

  private Sent send(String handle) {
    return bridge().handles().send(new SendRequest(handle, true).acceptRisk(true), Listener.SILENT);
  }

  private SignBridge bridge() {
    return SignBridge.builder(device)
        .home(home)
        .clock(clock)
        .caller(caller)
        .environment(
            Map.of(
                "CHAINFLIP_LP_URL",
                server.url().toString(),
                "CHAINFLIP_RPC_URL",
                node.url().toString()))
        .build();
  }
}
