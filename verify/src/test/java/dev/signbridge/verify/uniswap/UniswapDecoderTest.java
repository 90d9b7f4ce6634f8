package dev.signbridge.verify.uniswap;

import static org.assertj.core.api.Assertions.assertThat;

import com.esaulpaugh.headlong.abi.Function;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.testsupport.UniswapV3;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Sender;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Calls that no honest wallet makes. The selectors are those of the manager's published ABI. */
class UniswapDecoderTest {
  private static final String MANAGER = "0xC36442b4a4522E871399CD717aBDD847Ab11FE88";
  private static final String WETH = "0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2";
  private static final String ME = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String STRANGER = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";
  private static final String REFUND = "12210e8a";

  @Test
  void differentReceiversAreAllNamed() {
    Review review = review(multicall(collect(STRANGER), collect(ME), mint(ME, 1)), 0);
    assertThat(review.call().orElseThrow().terms())
        .containsEntry("receiver", STRANGER + ", " + ME)
        .containsEntry("collectReceiver", STRANGER)
        .containsEntry("collectReceiver#2", ME)
        .containsEntry("mintReceiver", ME);
    assertThat(review.notices())
        .singleElement()
        .satisfies(notice -> assertThat(notice.message()).contains(STRANGER, "not the sender"));
  }

  @Test
  void approvalOfAPositionDoesNotPassForAFewTokens() {
    Review review = review(call("095ea7b3", STRANGER, 7), 0);
    assertThat(review.call().orElseThrow().terms())
        .containsEntry("tokenId", "7")
        .containsEntry("approveSpender", STRANGER);
    assertThat(review.notices()).extracting(Notice::code).containsExactly(Review.OPEN_ENDED);
    assertThat(review(call("095ea7b3", 0, 7), 0).notices()).isEmpty();
  }

  @Test
  void severalMintsAddUp() {
    assertThat(review(multicall(mint(ME, 1), mint(ME, 1)), 0).outputs())
        .extracting(output -> output.amount().intValueExact())
        .containsExactly(200, 400);
  }

  @Test
  void wrappedEtherCountsUnlessTheValueSurelyPaysForIt() {
    assertThat(symbols(review(multicall(mint(ME, 1), REFUND), 200))).containsExactly("ETH", "USDC");
    assertThat(symbols(review(multicall(mint(ME, 1), REFUND), 199)))
        .containsExactly("ETH", "USDC", "WETH");
    assertThat(symbols(review(multicall(REFUND, mint(ME, 1)), 200)))
        .containsExactly("ETH", "USDC", "WETH");
  }

  /** In PeripheryPayments, refundETH pays any caller, and pay then falls back to transferFrom. */
  @Test
  void codeThatRunsBeforeTheMintCanTakeItsCoins() {
    for (String payout :
        List.of(call("df2ab5bb", STRANGER, 0, ME), call("49404b7c", 0, ME), collect(ME))) {
      assertThat(symbols(review(multicall(payout, mint(ME, 1), REFUND), 200)))
          .containsExactly("ETH", "USDC", "WETH");
    }
    String listed = multicall(mint(ME, 1), REFUND);
    String unlisted = listed.replace(UniswapV3.words(TestToken.USDC), UniswapV3.words(ME));
    assertThat(review(listed, 200).checks()).isEmpty();
    assertThat(review(unlisted, 0).checks()).isEmpty();
    assertThat(review(unlisted, 200).checks())
        .singleElement()
        .returns("token", Check::claim)
        .returns(Check.Result.TRUSTED, Check::result);
  }

  @Test
  void warnsOfAPositionThatIsMintedForSomeoneElse() {
    assertThat(review(mint(STRANGER, 1), 0).notices())
        .singleElement()
        .returns("other-receiver", Notice::code)
        .satisfies(notice -> assertThat(notice.message()).contains(STRANGER));
  }

  @Test
  void warnsWhereBothMinimaAreZero() {
    assertThat(review(mint(ME, 0), 0).notices())
        .extracting(Notice::code)
        .containsExactly("no-minimum");
  }

  @Test
  void refusesToLeaveAnythingInTheManager() {
    String unwrap = call("49404b7c", 1, ME);
    String sweep = call("df2ab5bb", TestToken.USDC, 1, ME);
    assertThat(review(multicall(collect(MANAGER), unwrap, sweep), 0).refusal()).isEmpty();
    for (String data :
        List.of(
            collect("0x00"),
            collect(MANAGER),
            multicall(collect("0x00"), unwrap),
            multicall(collect("0x00"), unwrap, call("df2ab5bb", WETH, 1, ME)),
            multicall(unwrap, sweep, collect("0x00")),
            multicall(collect("0x00"), sweep, call("49404b7c", 1, "0x00")),
            mint(MANAGER, 1))) {
      assertRefused(review(data, 0), "nothing-left-behind");
    }
    assertRefused(review(mint(ME, 1), 200), "refundETH");
  }

  @Test
  void reportsEachInnerCallThatItDoesNotKnow() {
    Review review = review(multicall(collect(ME), call("23b872dd", ME, STRANGER, 7)), 0);
    assertThat(review.call().orElseThrow().terms()).containsEntry("steps", "collect, unknown");
    assertThat(review.notices()).map(Notice::code).contains("undecoded-data", Review.OPEN_ENDED);
    assertThat(review.notices())
        .anyMatch(notice -> notice.toString().contains("Call 2 of 2 starts with 0x23b872dd"));
    assertThat(review.isRisky()).isTrue();
    assertThat(review.refusal()).isEmpty();
  }

  @Test
  void refusesANestedMulticallAndAnEmptyCall() {
    assertRefused(
        review(multicall(collect(ME), multicall(collect(STRANGER))), 0),
        "Call 2 of 2 is a multicall");
    assertRefused(review(multicall(collect(ME), ""), 0), "Call 2 of 2 names no function");
  }

  @Test
  void refusesEveryOtherEncoding() {
    String good = multicall(collect(ME), REFUND);
    assertRefused(review(good + "00", 0), "data after its last call at byte 388");
    assertRefused(
        review(good.substring(0, good.length() - 1) + "1", 0), "padding that is not zero");
    assertRefused(
        review(call("ac9650d8", 32, 2, 64, 64, 4) + REFUND + "00".repeat(28), 0),
        "unusual offset at byte 100");
    assertRefused(review(call("ac9650d8", 32, Integer.MAX_VALUE), 0), "beyond its end");
    assertRefused(review(multicall(), 0), "number of calls");
    assertRefused(review(collect(ME) + "00", 0), "followed by more data");
    assertRefused(review(multicall(collect("0x01" + ME.substring(2))), 0), "badly padded");
    assertRefused(review(REFUND + "00", 0), "followed by more data");
  }

  @Test
  void noChangedOrMissingByteGoesUnnoticed() {
    byte[] good = Bytes.parseHex(multicall(collect(ME), mint(ME, 1))).toArray();
    Optional<Call> honest = review(HexFormat.of().formatHex(good), 0).call();
    for (int i = 4; i < good.length; i++) {
      assertThat(review(HexFormat.of().formatHex(good, 0, i), 0).refusal())
          .as("cut at %d", i)
          .isPresent();
      byte[] changed = good.clone();
      changed[i] ^= (byte) 0x80;
      assertThat(review(HexFormat.of().formatHex(changed), 0).call())
          .as("byte %d", i)
          .isNotEqualTo(honest);
    }
  }

  @Test
  void leavesOtherContractsChainsAndFunctionsUndecoded() {
    for (EvmTransaction.Builder other :
        List.of(
            transaction(1, collect(ME)).to(EvmAddress.parse(STRANGER)),
            transaction(8453, collect(ME)),
            transaction(56, collect(ME)),
            transaction(1, call("23b872dd", ME, STRANGER, 7)))) {
      assertThat(review(other).call()).isEmpty();
      assertThat(review(other).notices()).extracting(Notice::code).contains("undecoded-data");
    }
  }

  private static String collect(String to) {
    return call("fc6f7865", 7, to, 5, 5);
  }

  private static String mint(String to, int minimum) {
    return call(
        "88316456", TestToken.USDC, WETH, 3000, -60, 60, 100, 200, minimum, 0, to, 1_800_000_000);
  }

  private static String call(String selector, Object... arguments) {
    return selector + UniswapV3.words(arguments);
  }

  private static String multicall(String... calls) {
    byte[][] inner = Stream.of(calls).map(HexFormat.of()::parseHex).toArray(byte[][]::new);
    return HexFormat.of()
        .formatHex(Function.parse("multicall(bytes[])").encodeCallWithArgs((Object) inner).array());
  }

  private static EvmTransaction.Builder transaction(long chainId, String data) {
    return EvmTransaction.builder(chainId)
        .nonce(0)
        .gasPrice(BigInteger.ONE)
        .gasLimit(500_000)
        .to(EvmAddress.parse(MANAGER))
        .data(Bytes.parseHex(data));
  }

  private static Review review(String data, long value) {
    return review(transaction(1, data).value(BigInteger.valueOf(value)));
  }

  private static Review review(EvmTransaction.Builder transaction) {
    return EvmReviewer.review(
        new TransactionRequest(transaction.build(), Optional.empty()),
        new Sender(EthereumApp.accountPath(0), Optional.of(EvmAddress.parse(ME))));
  }

  private static List<String> symbols(Review review) {
    return review.outputs().stream().map(output -> output.asset().symbol()).toList();
  }

  private static void assertRefused(Review review, String words) {
    Failures.assertFails(ErrorCode.REVIEW_FAILED, review::requirePassed)
        .hasMessageContaining(words);
  }
}
