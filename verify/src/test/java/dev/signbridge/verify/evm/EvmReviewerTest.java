package dev.signbridge.verify.evm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Fee;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvmReviewerTest {
  private static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
  private static final EvmAddress PARTY =
      EvmAddress.parse("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed");
  private static final EvmAddress OWN = EvmAddress.parse(TestSeed.FIRST_EVM_ADDRESS);
  private static final Sender KNOWN = new Sender(EthereumApp.accountPath(0), Optional.of(OWN));
  private static final Sender UNKNOWN = new Sender(EthereumApp.accountPath(0), Optional.empty());
  private static final Asset ETH = Asset.coin("ETH", 18);

  @Test
  void paymentHasItsRecipientAndMaximumFee() {
    Review review = recorded("ether transfer, EIP-1559");

    assertThat(review.chain()).isEqualTo("ethereum");
    assertThat(review.outputs())
        .containsExactly(
            new Output(
                PARTY.toString(),
                new BigInteger("1250000000000000000"),
                ETH,
                Output.Role.RECIPIENT));
    assertThat(review.fee()).contains(new Fee(new BigInteger("630000000000000"), ETH, true));
    assertThat(review.details()).contains(entry("nonce", "7"), entry("from", OWN.toString()));
    assertThat(review.txid()).isEmpty();
    assertThat(review.notices()).isEmpty();
    assertThat(review.isRisky()).isFalse();
  }

  @Test
  void tokenTransferListsTheTokensRecipientAndNotTheContract() {
    Review review = recorded("USDC transfer with its descriptor");

    assertThat(review.outputs())
        .containsExactly(
            new Output(
                PARTY.toString(),
                BigInteger.valueOf(12_500_000),
                Asset.token("USDC", 6, USDC),
                Output.Role.RECIPIENT));
    assertThat(review.call())
        .contains(
            new Call(
                "erc20",
                "transfer",
                Map.of("token", USDC, "recipient", PARTY.toString(), "amount", "12500000")));
    assertThat(review.checks()).map(Check::result).containsExactly(Check.Result.TRUSTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          USDC unlimited approval with its descriptor           | ethereum     | CLEAR  | SPENDER   | unlimited-approval
          contract call with value, 900 bytes of data           | ethereum     | BLIND  | CONTRACT  | undecoded-data
          transfer of a token that has no descriptor            | ethereum     | OPAQUE | RECIPIENT | unknown-token
          legacy transfer on a chain that the app does not know | eip155:31337 | CLEAR  | RECIPIENT | unknown-chain
          """)
  void recordedCases(String name, String chain, Mode mode, Output.Role role, String notice) {
    Review review = recorded(name);

    assertThat(review).returns(chain, Review::chain).returns(mode, Review::mode);
    assertThat(review.outputs()).map(Output::role).containsExactly(role);
    assertThat(review.notices()).map(Notice::code).contains(notice);
    assertThat(review.refusal()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, false", "100, false", "128, true", "160, true", "255, true"})
  void approvalsNearTheMaximumCountAsUnlimited(int bits, boolean noticed) {
    BigInteger amount = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);

    assertThat(
            notices(usdc(Erc20Call.approve(PARTY, amount).encode())).contains("unlimited-approval"))
        .isEqualTo(noticed);
  }

  @Test
  void likelyLossesAndCostsAreNoticed() {
    EvmAddress zero = new EvmAddress(Bytes.copyOf(new byte[20]));

    assertThat(notices(payment(1).to(zero))).containsExactly("burn");
    assertThat(notices(usdc(Erc20Call.transfer(zero, BigInteger.ONE).encode())))
        .containsExactly("burn");
    assertThat(notices(usdc(Erc20Call.transfer(EvmAddress.parse(USDC), BigInteger.ONE).encode())))
        .containsExactly("sent-to-token");
    assertThat(notices(payment(1).gasLimit(20_999))).containsExactly("low-gas");
    assertThat(notices(payment(8453))).containsExactly("l1-data-fee");
  }

  @Test
  void malformedTokenCallFailsAndIsNeverClear() {
    Bytes good = Erc20Call.transfer(PARTY, BigInteger.TEN).encode();
    Bytes badPadding = Bytes.concat(good.slice(0, 4), Bytes.of(1), good.slice(5));

    for (Bytes data : List.of(good.slice(0, 4), good.slice(0, 67), badPadding)) {
      Review review = review(usdc(data).build());
      assertThat(failed(review)).containsExactly("call-data");
      assertThat(review.mode()).isEqualTo(Mode.OPAQUE);
      assertThat(review.call()).isEmpty();
    }
  }

  @Test
  void impossibleFeesFail() {
    assertThat(failed(review(payment(1).fees(BigInteger.ONE, BigInteger.TWO).build())))
        .containsExactly("fee");
    assertThat(failed(review(payment(1).gasPrice(BigInteger.ONE.shiftLeft(255)).build())))
        .containsExactly("fee");
  }

  @Test
  void namedSenderIsComparedWhereTheAccountIsKnown() {
    assertThat(senderCheck(OWN, KNOWN)).isEqualTo(Check.Result.PROVEN);
    assertThat(senderCheck(PARTY, KNOWN)).isEqualTo(Check.Result.FAILED);
    assertThat(senderCheck(PARTY, UNKNOWN)).isEqualTo(Check.Result.TRUSTED);
  }

  @Test
  void unknownSenderIsNamedByItsPath() {
    Review review =
        EvmReviewer.review(new TransactionRequest(payment(1).build(), Optional.empty()), UNKNOWN);

    assertThat(review.deviceFields().get(0).value()).contains("m/44'/60'/0'/0/0");
    assertThat(review.details()).doesNotContainKey("from");
  }

  private static Check.Result senderCheck(EvmAddress from, Sender sender) {
    return EvmReviewer.review(new TransactionRequest(payment(1).build(), Optional.of(from)), sender)
        .checks()
        .get(0)
        .result();
  }

  private static EvmTransaction.Builder payment(long chainId) {
    return EvmTransaction.builder(chainId)
        .nonce(0)
        .gasLimit(60_000)
        .gasPrice(BigInteger.TEN)
        .to(PARTY);
  }

  private static EvmTransaction.Builder usdc(Bytes data) {
    return payment(1).to(EvmAddress.parse(USDC)).data(data);
  }

  private static List<String> notices(EvmTransaction.Builder transaction) {
    return review(transaction.build()).notices().stream().map(Notice::code).toList();
  }

  private static List<String> failed(Review review) {
    return review.checks().stream()
        .filter(check -> check.result() == Check.Result.FAILED)
        .map(Check::claim)
        .toList();
  }

  private static Review recorded(String name) {
    String hex = FirmwareVectors.named("ethereum", name).get("unsigned").asText();
    return review(EvmTransaction.parse(Bytes.parseHex(hex)));
  }

  private static Review review(EvmTransaction transaction) {
    return EvmReviewer.review(new TransactionRequest(transaction, Optional.empty()), KNOWN);
  }
}
