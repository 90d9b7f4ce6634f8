package dev.signbridge.bridge.chainfliplp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.bitcoin.BumpRequest;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.testsupport.ChainflipLpStandIn;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.testsupport.TronHex;
import dev.signbridge.verify.Output;
import dev.signbridge.virtual.VirtualLedger;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Deposits of BTC, and on TRON, with the channel confirmed at a node. */
class DepositTest {
  private static final String ACCOUNT = ChainflipLpStandIn.ACCOUNT;
  private static final String CHANNEL =
      "bc1plxa9q77gz9r33g8pd4c2ygzezchjffuedtzdrkclyceseyw8v80qasmquf";

  /** The Taproot example of BIP 350. */
  private static final String OTHER =
      "bc1p0xlxvlhemja6c4dqv22uapctqupfhlxm9h8z3k2e72q4k9hcz7vqzk5jj0";

  private static final long HEIGHT = 2_000_000;

  @TempDir Path home;
  private final VirtualLedger ledger = VirtualLedger.permissive();
  private final EsploraStandIn chain = new EsploraStandIn();
  private final TronGridStandIn tron = new TronGridStandIn();
  private final ChainflipStandIn node = new ChainflipStandIn().trackedHeight("Bitcoin", HEIGHT);
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void pairAndFund() {
    environment.put("BITCOIN_INDEXER_URL", chain.url().toString());
    environment.put("TRON_API_URL", tron.url().toString());
    environment.put("CHAINFLIP_RPC_URL", node.url().toString());
    environment.put("CHAINFLIP_LP_ACCOUNT", ACCOUNT);
    bridge()
        .pair(
            ChainFamily.BITCOIN,
            AccountChoice.defaults().withAddressType("segwit"),
            false,
            Listener.SILENT);
    chain.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 5_000_000);
    node.environment("/ingress_egress/minimum_deposit_amounts/Bitcoin/BTC", "0xf4240");
  }

  @AfterEach
  void stop() {
    chain.close();
    tron.close();
    node.close();
  }

  @Test
  void paysTheChannelThatStaysOpenLongest() {
    open(OTHER, 30);
    open(CHANNEL, 144);

    PreparedDeposit deposit = prepare(bitcoin("0.01"));
    send(deposit.prepared());
    chain.mine();

    assertThat(deposit.expiryBlock()).isEqualTo(HEIGHT + 144);
    assertThat(deposit.secondsLeft()).isEqualTo(86_400);
    assertThat(deposit.prepared().review().trusted("liquidity-channel").orElseThrow().detail())
        .contains(CHANNEL, ACCOUNT);
    assertThat(chain.balance(CHANNEL)).isEqualTo(1_000_000);
  }

  @ParameterizedTest
  @CsvSource({
    ChainflipStandIn.BROKER + ", LiquidityProvision, is of the account",
    ACCOUNT + ", Swap, is not for liquidity",
    ACCOUNT + ", LiquidityProvision, has no channel at"
  })
  void aListedChannelIsNotEnough(String account, String purpose, String problem) {
    node.openChannel(account, purpose, "Bitcoin.BTC", CHANNEL);

    Failures.assertFails(
            ErrorCode.CHANNEL_UNCONFIRMED, () -> prepare(bitcoin("0.01").depositAddress(CHANNEL)))
        .hasMessageContaining(problem);
  }

  @Test
  void refusesAnUnknownChannelAndOneThatCreditsSomeoneElse() {
    Failures.assertFails(
        ErrorCode.CHANNEL_UNCONFIRMED, () -> prepare(bitcoin("0.01").depositAddress(CHANNEL)));
    node.liquidityChannel(ACCOUNT, ChainflipStandIn.BROKER, "Bitcoin.BTC", CHANNEL, HEIGHT + 144);
    Failures.assertFails(ErrorCode.CHANNEL_UNCONFIRMED, () -> prepare(bitcoin("0.01")));
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, 0, 17})
  void refusesAChannelThatIsStillListedWithTooLittleTime(int blocksLeft) {
    open(CHANNEL, blocksLeft);

    Failures.assertFails(ErrorCode.CHANNEL_EXPIRING, () -> prepare(bitcoin("0.01")));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 300})
  void refusesARecordThatItCannotRead(int size) {
    open(CHANNEL, 144);
    node.answering("state_getStorage", params -> "0x" + "00".repeat(size));

    Failures.assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> prepare(bitcoin("0.01")));
  }

  @Test
  void countsFromTheChainsOwnTipWhenChainflipLagsBehind() {
    open(CHANNEL, 144);
    chain.lie("/blocks/tip/height", height -> Long.toString(HEIGHT + 140));

    Failures.assertFails(ErrorCode.CHANNEL_EXPIRING, () -> prepare(bitcoin("0.01")));
  }

  @Test
  void refusesWhatTheNetworkWouldNotCredit() {
    open(CHANNEL, 18);
    Failures.assertFails(ErrorCode.DUST, () -> prepare(bitcoin("0.00999999")));
    Failures.assertFails(
        ErrorCode.UNKNOWN_TOKEN, () -> prepare(new DepositRequest("bitcoin.USDC", "1")));
    Failures.assertFails(ErrorCode.UNKNOWN_CHAIN, () -> prepare(new DepositRequest("SOL", "1")));
    node.safeMode("/ingress_egress_bitcoin/deposit_channel_witnessing_enabled", false);
    Failures.assertFails(ErrorCode.CHANNEL_UNCONFIRMED, () -> prepare(bitcoin("0.01")));
    node.vault("Ethereum", "11".repeat(20));
    Failures.assertFails(ErrorCode.SERVICE_WRONG_CHAIN, () -> prepare(bitcoin("0.01")));
  }

  @Test
  void needsTheOwnersAccountAndANodeThatIsNotTheLpServer() {
    open(CHANNEL, 144);
    environment.put("CHAINFLIP_LP_URL", "http://localhost:%d/lp".formatted(node.url().getPort()));
    Failures.assertFails(ErrorCode.INVALID_CONFIG, () -> prepare(bitcoin("0.01")));
    environment.remove("CHAINFLIP_LP_URL");
    environment.remove("CHAINFLIP_LP_ACCOUNT");
    Failures.assertFails(ErrorCode.INVALID_CONFIG, () -> prepare(bitcoin("0.01")));
    assertThat(node.server().requests()).isEmpty();
  }

  @Test
  void asksAgainBeforeSigning() {
    open(CHANNEL, 144);
    Prepared deposit = prepare(bitcoin("0.01")).prepared();
    node.closeChannels();

    Failures.assertFails(ErrorCode.CHANNEL_UNCONFIRMED, () -> send(deposit));
    Failures.assertFails(
        ErrorCode.CHANNEL_UNCONFIRMED,
        () -> bridge().handles().sign(deposit.handle(), true, Listener.SILENT));
    assertThat(bridge().handles().inspect(new HandleRequest(deposit.handle())).state())
        .isEqualTo(HandleState.PREPARED);
  }

  @Test
  void asksAgainBeforeEachBroadcast() {
    open(CHANNEL, 144);
    Prepared deposit = prepare(bitcoin("0.01")).prepared();
    bridge().handles().sign(deposit.handle(), true, Listener.SILENT);

    node.trackedHeight("Bitcoin", HEIGHT + 142);
    Failures.assertFails(ErrorCode.CHANNEL_EXPIRING, () -> send(deposit));
    node.trackedHeight("Bitcoin", HEIGHT + 141);
    chain.evict(send(deposit));
    node.trackedHeight("Bitcoin", HEIGHT + 145);

    Failures.assertFails(ErrorCode.CHANNEL_EXPIRING, () -> send(deposit))
        .hasMessageContaining("an earlier copy may still be mined");
    assertThat(chain.broadcasts()).hasSize(1);
  }

  @Test
  void aFeeBumpIsHeldToTheChannelAndItsMinimum() {
    open(CHANNEL, 144);
    String txid = send(prepare(bitcoin("0.01").feeRateSatPerVb(BigDecimal.ONE)).prepared());
    node.trackedHeight("Bitcoin", HEIGHT + 140);

    Failures.assertFails(
        ErrorCode.DUST,
        () ->
            bridge().bitcoin().prepareBump(new BumpRequest(txid, BigDecimal.TEN).reduceOutput(0)));
    Prepared bump =
        bridge().bitcoin().prepareBump(new BumpRequest(txid, BigDecimal.TEN)).prepared();
    node.trackedHeight("Bitcoin", HEIGHT + 143);
    Failures.assertFails(ErrorCode.CHANNEL_EXPIRING, () -> send(bump));
    node.trackedHeight("Bitcoin", HEIGHT + 141);
    String bumped = send(bump);
    assertThat(chain.mempool()).containsExactly(bumped);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TRX", "USDT"})
  void paysOnTron(String asset) {
    String me =
        bridge()
            .pair(ChainFamily.TRON, AccountChoice.defaults(), false, Listener.SILENT)
            .get(0)
            .address();
    tron.fund(me, 500_000_000)
        .token(TronGridStandIn.USDT, "USDT", 6)
        .give(me, BigInteger.valueOf(50_000_000));
    String address = TronAddress.parse(TronHex.OTHER_TEXT).accountId().toHex();
    node.liquidityChannel(ACCOUNT, ACCOUNT, "Tron." + asset, address, 500_000_000);

    Prepared deposit =
        prepare(new DepositRequest("tron." + asset, "40").depositAddress(TronHex.OTHER_TEXT))
            .prepared();
    String txid = send(deposit);
    tron.mine();

    assertThat(deposit.review().outputs())
        .extracting(Output::address, output -> output.asset().format(output.amount()))
        .containsExactly(tuple(TronHex.OTHER_TEXT, "40 " + asset));
    assertThat(bridge().handles().status(new StatusRequest().txHash(txid)).state())
        .contains(HandleState.CONFIRMED);
  }

  private void open(String address, int blocksLeft) {
    node.liquidityChannel(ACCOUNT, ACCOUNT, "Bitcoin.BTC", address, HEIGHT + blocksLeft);
  }

  private static DepositRequest bitcoin(String amount) {
    return new DepositRequest("bitcoin.btc", amount);
  }

  private PreparedDeposit prepare(DepositRequest request) {
    return bridge().chainflipLp().prepareDeposit(request);
  }

  private String send(Prepared prepared) {
    return bridge()
        .handles()
        .send(new SendRequest(prepared.handle(), true).acceptRisk(true), Listener.SILENT)
        .txHash();
  }

  private SignBridge bridge() {
    return SignBridge.builder(ledger).home(home).environment(environment).build();
  }
}
