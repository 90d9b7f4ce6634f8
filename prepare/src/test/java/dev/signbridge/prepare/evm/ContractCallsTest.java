package dev.signbridge.prepare.evm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.services.EvmClient;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.EvmAssembly;
import dev.signbridge.testsupport.EvmNodeStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulates calls on anvil, to small contracts that take and pay what each test says. */
class ContractCallsTest {
  private static final String ME = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String DEX = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";
  private static final String STRANGER = "0xdbF03B407c01E7cD3CBea99509d93f8DDDC8C6FB";
  private static final Asset ETHER = Asset.coin("ETH", 18);
  private static final BigInteger PRICE = BigInteger.valueOf(40_000_000);
  private static Anvil anvil;

  private EvmNodeStandIn node;
  private EvmWallet wallet;
  private String snapshot;

  @BeforeAll
  static void startAnvil() {
    anvil = Anvil.start(1);
    anvil.setBalance(ME, BigInteger.TEN.pow(18));
    anvil.setBalance(DEX, BigInteger.TEN.pow(18));
    anvil.call("anvil_impersonateAccount", ME);
    TestToken.usdc(anvil).setBalance(ME, 100_000_000);
    TestToken.usdt(anvil).setBalance(ME, 100_000_000);
  }

  @AfterAll
  static void stopAnvil() {
    Optional.ofNullable(anvil).ifPresent(Anvil::close);
  }

  @BeforeEach
  void connect() {
    snapshot = anvil.call("evm_snapshot").asText();
    node = EvmNodeStandIn.before(anvil);
    wallet =
        new EvmWallet(
            "ethereum", ETHER, new EvmClient(node.server().url("/"), 1), EvmAddress.parse(ME));
  }

  @AfterEach
  void rewind() {
    node.close();
    anvil.call("evm_revert", snapshot);
  }

  @Test
  void theWholeChainRunsAndItsEffectsAreShownOnEachStep() {
    install(pull(TestToken.USDC, 40_000_000) + pay(500));

    EvmPlan plan = sell("USDC", 500);

    assertThat(plan.steps()).hasSize(2).allMatch(step -> step.simulation().isPresent());
    assertThat(plan.effects().orElseThrow().balances())
        .containsOnly(
            Map.entry(token("USDC").asset(), PRICE.negate()),
            Map.entry(ETHER, BigInteger.valueOf(500)));
    assertThat(plan.drafts())
        .allSatisfy(
            draft ->
                assertThat(simulation(draft))
                    .contains(
                        "ran all 2 steps",
                        "-40 USDC, +0.0000000000000005 ETH",
                        DEX + " may take 0 USDC"));
    plan.drafts().forEach(ContractCallsTest::mine);
  }

  @ParameterizedTest
  @CsvSource({"USDT, 1, 3", "USDC, 1, 2", "USDT, 0, 2", "USDT, 40000000, 1", "USDC, 90000000, 1"})
  void anAllowanceIsResetOnlyWhereTheTokenDemandsIt(String symbol, long present, int steps) {
    String contract = token(symbol).contract().toString();
    allow(contract, present);
    install(pull(contract, 40_000_000));

    EvmPlan plan = sell(symbol, 0);

    assertThat(plan.steps()).hasSize(steps);
    plan.drafts().forEach(ContractCallsTest::mine);
  }

  @Test
  void anAllowanceAboveTheCapIsLowered() {
    allow(TestToken.USDC, 90_000_000);
    install(pull(TestToken.USDC, 40_000_000));

    EvmPlan plan =
        prepare(
            "USDC",
            Allowance.capped(
                token("USDC"), EvmAddress.parse(DEX), PRICE, BigInteger.valueOf(50_000_000)),
            0);

    assertThat(simulation(plan.drafts().get(0))).contains("may take 10 USDC");
  }

  @Test
  void takingMoreUnderAnOldAllowanceIsRefused() {
    allow(TestToken.USDC, 90_000_000);
    install(pull(TestToken.USDC, 40_000_003));

    assertUnexplained("40.000003 USDC would leave the wallet, where the request explains 40 USDC");
  }

  @Test
  void takingAnotherTokenIsRefused() {
    allow(TestToken.USDT, 1);
    install(pull(TestToken.USDC, 40_000_000) + pull(TestToken.USDT, 1));

    assertUnexplained("0.000001 USDT would leave");
  }

  @Test
  void aTaxThatNoEventReportsIsRefused() {
    TestToken.install(anvil, TestToken.USDC, "USDC", 6, TestToken.Quirk.TAXES_SENDER);
    install(pull(TestToken.USDC, 40_000_000));

    assertUnexplained("40.4 USDC would leave");
  }

  @Test
  void payingLessThanTheMinimumIsRefused() {
    install(pull(TestToken.USDC, 40_000_000) + pay(499));

    Failures.assertFails(ErrorCode.UNEXPECTED_OUTFLOW, () -> sell("USDC", 500))
        .hasMessageContaining("gain 0.000000000000000499 ETH");
  }

  @Test
  void anApprovalThatNobodyAskedForIsRefused() {
    install("1 0 MSTORE %s CALLER %s 32 0 LOG3 ".formatted(STRANGER, TestToken.APPROVAL_EVENT));

    assertUnexplained("let " + STRANGER + " take its tokens");
  }

  @Test
  void aCollectibleMayBeBurntByItsOwnContractButNotGivenAway() {
    String transfer = "7 %s CALLER " + TestToken.TRANSFER_EVENT + " 0 0 LOG4 ";
    install(transfer.formatted("0"));
    assertThat(sell("USDC", 0).effects().orElseThrow().balances()).isEmpty();

    install(transfer.formatted(STRANGER));
    assertUnexplained("give up a collectible");
  }

  @Test
  void aRevertAfterTheApprovalIsRefusedBeforeAnyHandle() {
    install(pull(TestToken.USDC, 40_000_001));

    Failures.assertFails(ErrorCode.WOULD_REVERT, () -> sell("USDC", 0));
  }

  @Test
  void anAddressWithNoCodeIsNotCalled() {
    Failures.assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> sell("USDC", 0));
  }

  @Test
  void withoutSimulateV1TheReviewSaysWhatWasNotTried() {
    node.fail(
        "eth_simulateV1", -32601, "the method eth_simulateV1 does not exist/is not available");
    install(pull(TestToken.USDC, 40_000_000));

    EvmPlan plan = sell("USDC", 0);

    assertThat(plan.effects()).isEmpty();
    assertThat(plan.steps().get(1).simulation()).isEmpty();
    assertThat(simulation(plan.drafts().get(1)))
        .contains("would not run eth_simulateV1", "just before it is signed");
    plan.drafts().forEach(ContractCallsTest::mine);
    Failures.assertFails(
        ErrorCode.WOULD_REVERT,
        () ->
            new ContractCalls(wallet, Reservations.NONE)
                .prepare(intent("USDC"), List.of(), Map.of()));
  }

  @Test
  void aSimulationThatLacksCallsIsABadReply() {
    node.answer("eth_simulateV1", List.of(Map.of("calls", List.of())));
    install(pull(TestToken.USDC, 40_000_000));

    Failures.assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> sell("USDC", 0));
  }

  private void assertUnexplained(String words) {
    Failures.assertFails(ErrorCode.UNEXPECTED_OUTFLOW, () -> sell("USDC", 0))
        .hasMessageContaining(words);
  }

  private EvmPlan sell(String symbol, long leastWei) {
    return prepare(symbol, Allowance.exact(token(symbol), EvmAddress.parse(DEX), PRICE), leastWei);
  }

  private EvmPlan prepare(String symbol, Allowance allowance, long leastWei) {
    return new ContractCalls(wallet, Reservations.NONE)
        .prepare(intent(symbol), List.of(allowance), Map.of(ETHER, BigInteger.valueOf(leastWei)));
  }

  private Intent intent(String symbol) {
    return new Intent(
        "Sell",
        wallet.call(EvmAddress.parse(DEX), BigInteger.ZERO, Bytes.of(1, 2, 3, 4)),
        List.of(new Output(DEX, PRICE, token(symbol).asset(), Output.Role.CONTRACT)),
        List.of(),
        List.of(),
        List.of());
  }

  private Erc20 token(String symbol) {
    return Erc20.find(wallet, symbol);
  }

  private static String simulation(Draft draft) {
    return draft.claims().trusted().stream()
        .filter(check -> check.claim().equals("simulation"))
        .map(Check::detail)
        .collect(joining());
  }

  private static void install(String source) {
    anvil.call("anvil_setCode", DEX, EvmAssembly.assemble(source + "STOP refuse: 0 0 REVERT"));
  }

  private static String pull(String token, long amount) {
    return "0x23b872dd 0 MSTORE CALLER 32 MSTORE ADDRESS 64 MSTORE %d 96 MSTORE 0 0 100 28 0 %s GAS CALL ISZERO @refuse JUMPI "
        .formatted(amount, token);
  }

  private static String pay(long wei) {
    return "0 0 0 0 %d CALLER GAS CALL POP ".formatted(wei);
  }

  private static void allow(String token, long amount) {
    mine(
        token,
        Erc20Call.approve(EvmAddress.parse(DEX), BigInteger.valueOf(amount)).encode(),
        BigInteger.valueOf(100_000));
  }

  /** Shows that the pinned gas limit is enough. */
  private static void mine(Draft draft) {
    EvmTransaction transaction = EvmTransaction.parse(draft.unsigned());
    mine(transaction.to().orElseThrow().toString(), transaction.data(), transaction.gasLimit());
  }

  private static void mine(String to, Bytes data, BigInteger gas) {
    JsonNode receipt =
        anvil.call(
            "eth_sendTransactionSync",
            Map.of("from", ME, "to", to, "data", "0x" + data, "gas", "0x" + gas.toString(16)));
    assertThat(receipt.path("status").asText()).isEqualTo("0x1");
  }
}
