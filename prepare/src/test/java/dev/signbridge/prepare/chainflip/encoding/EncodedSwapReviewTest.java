package dev.signbridge.prepare.chainflip.encoding;

import static dev.signbridge.prepare.chainflip.encoding.TestSwap.AMOUNT;
import static dev.signbridge.prepare.chainflip.encoding.TestSwap.ETHEREUM_VAULT;
import static dev.signbridge.prepare.chainflip.encoding.TestSwap.TRON_VAULT;
import static dev.signbridge.prepare.chainflip.encoding.TestSwap.failed;
import static dev.signbridge.prepare.chainflip.encoding.TestSwap.reviewBitcoin;
import static dev.signbridge.prepare.chainflip.encoding.TestSwap.reviewEvm;
import static dev.signbridge.prepare.chainflip.encoding.TestSwap.reviewTron;
import static dev.signbridge.prepare.chainflip.encoding.TestSwap.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.prepare.evm.Abi;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.Affiliate;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.Chunks;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reviews swaps as they come in a file from another wallet, with no claims. */
class EncodedSwapReviewTest {
  private static final String ARBITRUM_VAULT = "0x79001a5e762f3bEFC8e5871b42F6734e00498920";
  private static final String GATEWAY = "0x6995Ab7c4D7F4B03f467Cf4c8E920427d9621DBd";
  private static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
  private static final String ARBITRUM_USDC = "0xaf88d065e77c8cC2239327C5EDb3A432268e5831";
  private static final Bytes ZEROS = Bytes.copyOf(new byte[20]);
  private static final BigInteger NOTHING = BigInteger.ZERO;

  private final TestSwap swap = new TestSwap();

  @Test
  void everyFamily_givesTheSameTerms() {
    swap.oracle = Optional.of(50);
    swap.chunks = Optional.of(new Chunks(4, 3));
    swap.affiliates = List.of(new Affiliate(1, 7), new Affiliate(9, 3));
    assertThat(List.of(swap.fromEthereum(), swap.fromTron(), swap.fromBitcoin()))
        .allSatisfy(
            review -> {
              assertThat(failed(review)).isEmpty();
              assertThat(review.notices())
                  .extracting(Notice::code)
                  .containsExactly("minimum-is-a-price", "partial-fill");
              assertThat(terms(review))
                  .containsKeys("vault", "inputToken", "minimumPrice", "refundAddress")
                  .containsEntry("amountIn", "3000000")
                  .containsEntry("destinationChain", "arbitrum")
                  .containsEntry("receiver", EvmAddress.parse(TestSwap.RECEIVER).toString())
                  .containsEntry("outputToken", ARBITRUM_USDC)
                  .containsEntry("minimumOut", "1900000000")
                  .containsEntry("oracleSlippageBps", "50")
                  .containsEntry("retryBlocks", "100")
                  .containsEntry("chunks", "4")
                  .containsEntry("chunkIntervalBlocks", "3")
                  .containsEntry("brokerFeeBps", "10")
                  .containsEntry("affiliates", "1:7,9:3")
                  .containsEntry("commissionBps", "20")
                  .containsEntry("boostFeeBps", "5");
            });
  }

  static Stream<Arguments> faultsOfEveryFamily() {
    return Stream.of(
        change("receiver", swap -> swap.receiver = ZEROS),
        change("chunks", swap -> swap.chunks = Optional.of(new Chunks(0, 2))),
        change("chunk-interval-blocks", swap -> swap.chunks = Optional.of(new Chunks(2, 0))),
        change(
            "oracle-slippage-bps",
            swap -> {
              swap.asset = ChainflipAsset.FLIP;
              swap.oracle = Optional.of(1);
            }));
  }

  static Stream<Arguments> faultsOfCfParameters() {
    return Stream.of(
        change("refund-address", swap -> swap.refund = ZEROS),
        change("receiver", swap -> swap.payBitcoin("tb1qhjurnfz4qah4rg7ntue6x287ehdvded20rj9vh")),
        change("receiver", swap -> swap.payBitcoin(TestSwap.OWN_BITCOIN.replace('7', '8'))),
        change("receiver", swap -> swap.payBitcoin("1111111111111111111114oLvT2")),
        change("broker", swap -> swap.broker = new StateChainAccount(Bytes.copyOf(new byte[32]))),
        change(
            "commission-bps",
            swap -> {
              swap.brokerFee = 1_000;
              swap.affiliates = List.of(new Affiliate(1, 1));
            }),
        change("chunks", swap -> swap.chunks = Optional.of(new Chunks(65_537, 65_536))),
        change("message", swap -> swap.message = TestSwap.message(1, Bytes.of(1))),
        change(
            "message",
            swap -> {
              swap.payBitcoin(TestSwap.OWN_BITCOIN);
              swap.message = TestSwap.message(1, Bytes.EMPTY);
            }),
        change("message", swap -> callSolana(swap, 1, Bytes.EMPTY)),
        change("message", swap -> callSolana(swap, 1, solanaAccounts(4))),
        change("refund-message", swap -> swap.refundMessage = TestSwap.message(1, Bytes.of(1))));
  }

  @ParameterizedTest
  @MethodSource({"faultsOfEveryFamily", "faultsOfCfParameters"})
  void fromEthereumOrTron_aFaultFailsItsTerm(String claim, Consumer<TestSwap> fault) {
    fault.accept(swap);
    assertThat(failed(swap.fromEthereum())).containsExactly(claim);
    assertThat(failed(swap.fromTron())).containsExactly(claim);
  }

  @ParameterizedTest
  @MethodSource("faultsOfEveryFamily")
  void fromBitcoin_aFaultFailsItsTerm(String claim, Consumer<TestSwap> fault) {
    assertThat(failed(TestSwap.with(fault).fromBitcoin())).containsExactly(claim);
  }

  static Stream<Arguments> cautions() {
    return Stream.of(
        change("no-minimum", swap -> swap.minimum = NOTHING),
        change("foreign-refund", swap -> swap.refund = swap.receiver),
        change("high-commission", swap -> swap.brokerFee = 1_000),
        change("likely-refund", swap -> swap.retryBlocks = 601),
        change("likely-refund", swap -> swap.chunks = Optional.of(new Chunks(2, 14_401))),
        change("unconfirmed-asset", swap -> swap.asset = ChainflipAsset.BNB),
        change("message-fallback", swap -> callSolana(swap, 1, solanaAccounts(3))));
  }

  @ParameterizedTest
  @MethodSource("cautions")
  void whatMayBeMeant_isANotice(String code, Consumer<TestSwap> change) {
    change.accept(swap);
    for (Review review : List.of(swap.fromEthereum(), swap.fromTron())) {
      assertThat(failed(review)).isEmpty();
      assertThat(review.notices()).extracting(Notice::code).contains(code);
    }
  }

  /** Of 783 bytes, one further account takes 33, or with a table 2 + 34 - 62. */
  @ParameterizedTest
  @CsvSource({"0, 750", "1, 809"})
  void aMessageToSolana_mustFitItsTransaction(int tables, int room) {
    callSolana(swap, room, solanaAccounts(tables));
    assertThat(failed(swap.fromEthereum())).isEmpty();
    callSolana(swap, room + 1, solanaAccounts(tables));
    assertThat(failed(swap.fromEthereum())).containsExactly("message");
  }

  @Test
  void aMessage_leavesTheRouteOnTrust() {
    assertThat(swap.fromEthereum().trustedRoute()).isEmpty();
    assertThat(swap.fromTron().trustedRoute()).isEmpty();
    assertThat(
            TestSwap.with(it -> it.message = TestSwap.message(4, Bytes.EMPTY))
                .fromEthereum()
                .trustedRoute())
        .isPresent();
    assertThat(
            TestSwap.with(it -> it.refundMessage = TestSwap.message(4, Bytes.EMPTY))
                .fromTron()
                .trustedRoute())
        .isPresent();
  }

  @Test
  void theTaggedForm_isRefusedByName() {
    Bytes plain = swap.cfParameters();
    Bytes tagged = Bytes.concat(plain.slice(0, 5), Bytes.of(0), plain.slice(5));
    Bytes data = VaultCallEncoder.ofCoin(swap.parameters(), tagged);
    Bytes memo = TronMemoEncoder.encode(swap.parameters(), tagged);
    assertRefused(reviewEvm(1, ETHEREUM_VAULT, AMOUNT, data), "chain tag");
    assertRefused(reviewTron(TestSwap.trx(TRON_VAULT).memo(memo), true), "chain tag");
  }

  @Test
  void leftoverBytes_areRefusedAtEveryLevel() {
    Bytes extra = Bytes.of(7);
    Bytes inner =
        VaultCallEncoder.ofCoin(swap.parameters(), Bytes.concat(swap.cfParameters(), extra));
    assertRefused(reviewEvm(1, ETHEREUM_VAULT, AMOUNT, inner), "left over");
    assertRefused(
        reviewEvm(1, ETHEREUM_VAULT, AMOUNT, Bytes.concat(swap.callData(), extra)), "run on");
    assertRefused(
        reviewTron(TestSwap.trx(TRON_VAULT).memo(Bytes.concat(swap.memo(), extra)), true),
        "left over");
    assertRefused(
        reviewTron(TestSwap.usdt(TRON_VAULT, extra).memo(swap.memo()), true), "plain transfer");
    assertRefused(
        reviewBitcoin(Scripts.opReturn(Bytes.concat(swap.payload(), extra))), "left over");
  }

  @Test
  void noChangedOrCutByte_goesUnnoticed() {
    callSolana(swap, 3, solanaAccounts(1));
    assertEveryByteCounts(swap.callData(), 4, data -> reviewEvm(1, ETHEREUM_VAULT, AMOUNT, data));
    assertEveryByteCounts(
        swap.memo(), 0, memo -> reviewTron(TestSwap.trx(TRON_VAULT).memo(memo), true));
  }

  @Test
  void aTokenSwap_isAnOutputOfAKnownToken() {
    Review review = reviewEvm(42_161, ARBITRUM_VAULT, NOTHING, tokenCall(ARBITRUM_USDC));
    assertThat(failed(review)).isEmpty();
    assertThat(review.outputs())
        .containsExactly(
            new Output(
                ARBITRUM_VAULT,
                AMOUNT,
                Asset.token("USDC", 6, ARBITRUM_USDC),
                Output.Role.CONTRACT));
    assertThat(failed(reviewEvm(42_161, ARBITRUM_VAULT, NOTHING, tokenCall(USDC))))
        .containsExactly("input-token");
    assertThat(failed(reviewEvm(1, ETHEREUM_VAULT, AMOUNT, tokenCall(USDC))))
        .containsExactly("value");
    assertThat(failed(reviewEvm(1, ETHEREUM_VAULT, NOTHING, swap.callData())))
        .containsExactly("amount-in");
  }

  @Test
  void aSwapToAnyOtherAddress_failsTheVault() {
    assertThat(
            List.of(
                reviewEvm(1, ARBITRUM_VAULT, AMOUNT, swap.callData()),
                reviewEvm(8_453, ETHEREUM_VAULT, AMOUNT, swap.callData()),
                reviewTron(TestSwap.trx(TestSwap.TRON_USDT).memo(swap.memo()), true),
                reviewTron(TestSwap.usdt(TestSwap.OWN_TRON, Bytes.EMPTY).memo(swap.memo()), true)))
        .allSatisfy(review -> assertThat(failed(review)).containsExactly("vault"));
  }

  @Test
  void aPaymentThatTheVaultWouldKeep_isRefused() {
    Bytes transfer = Erc20Call.transfer(EvmAddress.parse(ETHEREUM_VAULT), AMOUNT).encode();
    Bytes asText = Bytes.copyOf(swap.memo().toHex().getBytes(StandardCharsets.US_ASCII));
    assertRefused(reviewEvm(1, ETHEREUM_VAULT, AMOUNT, Bytes.EMPTY), "would be lost");
    assertRefused(reviewEvm(1, USDC, NOTHING, transfer), "would be lost");
    Bytes addGas =
        Abi.call(
            "addGasToken(bytes32,uint256,address)", new byte[32], AMOUNT, EvmAddress.parse(USDC));
    assertRefused(reviewEvm(1, ETHEREUM_VAULT, NOTHING, addGas), "would be lost");
    assertRefused(reviewTron(TestSwap.trx(TRON_VAULT), false), "no memo");
    assertRefused(reviewTron(TestSwap.usdt(TRON_VAULT, Bytes.EMPTY), false), "no memo");
    assertRefused(reviewTron(TestSwap.trx(TRON_VAULT).memo(asText), true), "written as text");
    assertRefused(
        reviewTron(
            TronTransactionBuilder.call(TestSwap.OWN_TRON, TRON_VAULT, 1, swap.callData()), true),
        "plain transfer");
  }

  @Test
  void aTronSwap_isOpaqueUnlessItGoesByHash() {
    for (TronTransactionBuilder transfer :
        List.of(TestSwap.trx(TRON_VAULT), TestSwap.usdt(TRON_VAULT, Bytes.EMPTY))) {
      Review ordinary = reviewTron(transfer.memo(swap.memo()), false);
      assertThat(ordinary.mode()).isEqualTo(Mode.OPAQUE);
      assertThat(ordinary.notices())
          .anyMatch(notice -> notice.message().matches(".*the memo.*--by-hash.*"));
      assertThat(ordinary.outputs()).extracting(Output::amount).containsExactly(AMOUNT);
      assertThat(reviewTron(transfer, true).mode()).isEqualTo(Mode.BLIND);
    }
  }

  @Test
  void aBitcoinMemoThatChainflipCannotRead_isPointedOut() {
    Bytes payload = swap.payload();
    assertRefused(
        reviewBitcoin(Bytes.concat(Bytes.of(0x6a, 0x4d, payload.size(), 0), payload)),
        "would be lost");
    assertThat(failed(reviewBitcoin(Bytes.concat(Bytes.of(0x6a, 0x4c, payload.size()), payload))))
        .isEmpty();
    assertThat(reviewBitcoin(Scripts.opReturn(payload.slice(0, 40))).notices())
        .extracting(Notice::code)
        .containsExactly("unreadable-swap");
  }

  @Test
  void theGateway_namesTheAccount() {
    byte[] account = swap.broker.bytes().toArray();
    Bytes fund = Abi.call("fundStateChainAccount(bytes32,uint256)", account, AMOUNT);
    Review funding = reviewEvm(1, GATEWAY, NOTHING, fund);
    assertThat(failed(funding)).isEmpty();
    assertThat(terms(funding)).isEqualTo(Map.of("account", TestSwap.BROKER, "amount", "3000000"));
    assertThat(funding.outputs())
        .containsExactly(
            new Output(
                TestSwap.BROKER, AMOUNT, ChainflipAsset.FLIP.asset(), Output.Role.RECIPIENT));
    assertThat(
            terms(
                reviewEvm(
                    1, GATEWAY, NOTHING, Abi.call("executeRedemption(bytes32)", (Object) account))))
        .isEqualTo(Map.of("account", TestSwap.BROKER));

    assertThat(reviewEvm(42_161, GATEWAY, NOTHING, fund).call()).isEmpty();
    assertRefused(reviewEvm(1, GATEWAY, AMOUNT, fund), "pays ETH");
    assertRefused(reviewEvm(1, GATEWAY, NOTHING, Bytes.concat(fund, Bytes.of(0))), "wrong size");
    assertRefused(
        reviewEvm(
            1,
            GATEWAY,
            NOTHING,
            Abi.call("fundStateChainAccount(bytes32,uint256)", new byte[32], AMOUNT)),
        "all zeros");
  }

  private static void assertEveryByteCounts(
      Bytes whole, int from, Function<Bytes, Review> reviewer) {
    Optional<Call> call = reviewer.apply(whole).call();
    for (int at = from; at < whole.size(); at++) {
      Bytes start = whole.slice(0, at);
      Review changed =
          reviewer.apply(Bytes.concat(start, Bytes.of(whole.at(at) ^ 0x81), whole.slice(at + 1)));
      assertThat(changed.call()).as("byte %d", at).isNotEqualTo(call);
      assertThat(changed.call().isPresent() || changed.refusal().isPresent()).isTrue();
      assertThat(reviewer.apply(start).refusal()).isPresent();
    }
  }

  private Bytes tokenCall(String token) {
    return VaultCallEncoder.ofToken(
        swap.parameters(), EvmAddress.parse(token), AMOUNT, swap.cfParameters());
  }

  private static void callSolana(TestSwap swap, int size, Bytes accounts) {
    swap.asset = ChainflipAsset.SOL;
    swap.receiver = Bytes.parseHex("11".repeat(32));
    swap.message = TestSwap.message(size, accounts);
  }

  /** A program, one further account and a fallback address. */
  private static Bytes solanaAccounts(int tables) {
    String accounts = "22".repeat(32) + "00" + "04" + "33".repeat(32) + "01" + "44".repeat(32);
    return Bytes.parseHex(
        tables == 0
            ? "00" + accounts
            : "01%s%02x%s".formatted(accounts, 4 * tables, "55".repeat(32 * tables)));
  }

  private static void assertRefused(Review review, String reason) {
    Failures.assertFails(ErrorCode.REVIEW_FAILED, review::requirePassed)
        .hasMessageContaining(reason);
  }

  private static Arguments change(String name, Consumer<TestSwap> change) {
    return arguments(name, change);
  }

  @Test
  void aPlainTransferToTheGateway_isRefused() {
    String flip = ChainflipAsset.FLIP.asset().contract().orElseThrow();
    assertRefused(
        reviewEvm(
            1,
            flip,
            NOTHING,
            Abi.call("transfer(address,uint256)", EvmAddress.parse(GATEWAY), AMOUNT)),
        "funds no account");
    assertThat(
            failed(
                reviewEvm(
                    1,
                    flip,
                    NOTHING,
                    Abi.call("approve(address,uint256)", EvmAddress.parse(GATEWAY), AMOUNT))))
        .isEmpty();
  }
}
