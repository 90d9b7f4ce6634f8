package dev.signbridge.bridge.bitcoin;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.testsupport.CoreInterpreter;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BitcoinSendTest extends BitcoinBench {
  @ParameterizedTest
  @ValueSource(strings = {"legacy", "p2sh-segwit", "segwit", "taproot"})
  void everyTypeSignsWhatCoreAcceptsWithinTheEstimatedSize(String type) {
    chain.judgeWith(new CoreInterpreter());
    chain.fund(address(type, false, 0), 400_000);
    chain.fund(address(type, false, 19), 300_000);
    chain.fund(address(type, true, 0), 200_000);

    PreparedBitcoin payment =
        tools.prepareSend(pay("0.008").addressType(type).feeRateSatPerVb(new BigDecimal("1.5")));
    String txid = send(payment);

    assertThat(payment.prepared().review().isRisky()).isFalse();
    assertThat(chain.mempool()).containsExactly(txid);
    assertThat(chain.balance(STRANGER)).isEqualTo(800_000);
    assertThat(chain.balance(address(type, true, 1))).isEqualTo(100_000 - fee(payment));
    assertThat(fee(payment)).isEqualTo((payment.vsize() * 3 + 1) / 2);
    long slack = type.equals("taproot") ? 0 : 2 * 3;
    assertThat(lastBroadcast().virtualSize()).isBetween(payment.vsize() - slack, payment.vsize());
  }

  @Test
  void sumsThePaymentUpAndNamesItsBytes() throws NoSuchAlgorithmException {
    chain.fund(receive(0), 1_000_000);
    PreparedBitcoin payment = tools.prepareSend(pay("0.00123456"));
    byte[] hash =
        MessageDigest.getInstance("SHA-256")
            .digest(Base64.getDecoder().decode(payment.psbtBase64()));

    assertThat(payment.fingerprint()).isEqualTo("0x" + HexFormat.of().formatHex(hash));
    assertThat(payment.decoded().args())
        .isEqualTo(
            Map.of("from", receive(0), "to", STRANGER, "amount", "0.00123456", "symbol", "BTC"));
  }

  @Test
  void followsAPaymentIntoABlock() {
    chain.fund(receive(0), 1_000_000);
    PreparedBitcoin payment = tools.prepareSend(pay("0.001"));
    send(payment);
    send(payment);
    assertThat(status(payment).onChain().status()).isEqualTo(ChainStatus.Status.PENDING);

    chain.mine();
    chain.mine();
    send(payment);

    assertThat(status(payment).onChain().confirmations()).hasValue(2);
    assertThat(status(payment).state()).contains(HandleState.CONFIRMED);
    assertThat(ledger.prompts()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"fastestFee,20", "halfHourFee,10", "hourFee,5", "economyFee,2", "minimumFee,1"})
  void paysTheNamedEstimate(String priority, long rate) {
    chain.fund(receive(0), 1_000_000);

    // One P2WPKH input and two such outputs are the well-known 141 vB.
    assertThat(fee(tools.prepareSend(pay("0.001").feePriority(priority)))).isEqualTo(141 * rate);
  }

  @Test
  void sweepsOnlyTheListedAddresses() {
    String first = chain.fund(receive(0), 50_000);
    String beyondTheGap = chain.fund(receive(60), 20_000);
    chain.fund(receive(1), 900_000);

    PreparedBitcoin sweep =
        tools.prepareSend(
            pay("max").wallet(receive(0), receive(60), receive(0).toUpperCase(Locale.ROOT)));

    assertThat(parents(sweep)).containsExactly(first, beyondTheGap);
    assertThat(unsigned(sweep).outputs())
        .extracting(TxOut::amount)
        .containsExactly(70_000 - 178 * 10L);
  }

  @Test
  void paysSeveralRecipientsInOrder() {
    chain.fund(receive(0), 1_000_000);
    List<String> to =
        List.of(
            "1BvBMSEYstWetqTFn5Au4m4GFg7xJaNVN2",
            "3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy",
            change(0),
            STRANGER,
            STRANGER);

    PreparedBitcoin payment =
        tools.prepareSend(
            new BitcoinSendRequest()
                .recipients(
                    to.stream()
                        .map(address -> new BitcoinSendRequest.Recipient(address, "0.001"))
                        .toList()));
    send(payment);

    assertThat(payment.prepared().review().outputs())
        .map(output -> output.address())
        .startsWith(to.toArray(String[]::new))
        .endsWith(change(1));
    assertThat(chain.balance(STRANGER)).isEqualTo(200_000);
  }

  @Test
  void findsAMatchThatNeedsNoChange() {
    chain.fund(receive(0), 5_000_000);
    String match = chain.fund(receive(1), 101_200);

    PreparedBitcoin payment = tools.prepareSend(pay("0.001").rbf(false));

    assertThat(parents(payment)).containsExactly(match);
    assertThat(payment.change()).isEmpty();
    assertThat(unsigned(payment).inputs().get(0).sequence()).isEqualTo(0xfffffffeL);
  }

  @Test
  void liveHandlesShareNeitherACoinNorAChangeAddress() {
    IntStream.range(0, 4).forEach(i -> chain.fund(receive(i), 1_000_000));

    List<PreparedBitcoin> payments =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> tools.prepareSend(pay("0.001")), task -> new Thread(task).start()))
            .limit(4)
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();

    assertThat(payments).flatMap(BitcoinBench::parents).hasSize(4).doesNotHaveDuplicates();
    assertThat(payments).map(PreparedBitcoin::change).doesNotHaveDuplicates();
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> tools.prepareSend(pay("0.001")))
        .hasMessageContaining("0.04 BTC is held");
    cancel(payments.get(2));
    assertThat(parents(tools.prepareSend(pay("0.001")))).isEqualTo(parents(payments.get(2)));
  }

  @Test
  void prefersConfirmedCoinsAndLeavesYoungRewardsAlone() {
    chain.fundByCoinbase(receive(0), 900_000);
    String confirmed = chain.fund(receive(1), 200_000);
    String unconfirmed = chain.fundUnconfirmed(receive(2), 101_100);

    assertThat(parents(tools.prepareSend(pay("0.001")))).containsExactly(confirmed);
    PreparedBitcoin rest = tools.prepareSend(pay("max"));

    assertThat(parents(rest)).containsExactly(unconfirmed);
    assertThat(notices(rest)).contains("unconfirmed-coins", "coins-left");
  }

  @ParameterizedTest
  @ValueSource(strings = {"signet", "regtest"})
  void paysOnATestNetwork(String network) {
    stop();
    startOn(network);
    chain.fund(receive(0), 1_000_000);
    String to = address("taproot", false, 3);

    send(tools.prepareSend(new BitcoinSendRequest(to, "0.002").network(network)));

    assertThat(chain.balance(to)).isEqualTo(200_000);
    assertFails(ErrorCode.WRONG_NETWORK, () -> tools.prepareSend(pay("0.002").network(network)));
  }

  @Test
  void capsTheFeeByTheMarketAndNotByItsOwnRate() {
    chain.fund(receive(0), 1_000_000);
    BitcoinSendRequest request = pay("0.001").feeRateSatPerVb(new BigDecimal("100.01"));

    assertFails(ErrorCode.FEE_TOO_HIGH, () -> tools.prepareSend(request))
        .hasMessageContaining("14100 sat");
    assertThat(notices(tools.prepareSend(request.allowHighFee(true)))).contains("high-fee");
  }

  @Test
  void takesItsOwnRateWhereTheServiceHasNoEstimates() {
    chain.fund(receive(0), 1_000_000);
    chain.fail("/v1/.*", 404, "").fail("/fee-estimates", 200, "{}");

    assertFails(ErrorCode.SERVICE_FAILED, () -> tools.prepareSend(pay("0.001")));
    assertFails(
        ErrorCode.FEE_TOO_HIGH,
        () -> tools.prepareSend(pay("0.001").feeRateSatPerVb(BigDecimal.valueOf(50))));
    assertThat(notices(tools.prepareSend(pay("0.001").feeRateSatPerVb(BigDecimal.TEN))))
        .contains("no-fee-estimates");
  }

  @Test
  void refusesEachKindOfBadRequestWithItsOwnCode() {
    chain.fund(receive(0), 1_200);

    refuses(ErrorCode.INSUFFICIENT_FUNDS, pay("0.001"));
    refuses(ErrorCode.DUST, pay("max"));
    refuses(ErrorCode.INVALID_AMOUNT, pay("1,5"));
    refuses(ErrorCode.MISSING_ARGUMENT, new BitcoinSendRequest());
    refuses(ErrorCode.FEE_TOO_LOW, pay("0.001").feeRateSatPerVb(BigDecimal.ZERO));
    refuses(ErrorCode.INVALID_ARGUMENT, pay("0.001").feeRateSatPerVb(BigDecimal.valueOf(10_001)));
    refuses(
        ErrorCode.CONFLICTING_ARGUMENTS,
        pay("0.001").feeRateSatPerVb(BigDecimal.ONE).feePriority("hourFee"));
    refuses(
        ErrorCode.CONFLICTING_ARGUMENTS,
        pay("0.001").wallet(receive(0), address("taproot", false, 0)));
    refuses(ErrorCode.CONFLICTING_ARGUMENTS, pay("0.001").wallet(receive(0)).accountIndex(1));
    refuses(
        ErrorCode.CONFLICTING_ARGUMENTS,
        new BitcoinSendRequest()
            .recipients(Collections.nCopies(2, new BitcoinSendRequest.Recipient(STRANGER, "max"))));
    refuses(ErrorCode.NOT_PAIRED, pay("0.001").wallet(STRANGER));
    refuses(ErrorCode.NOT_PAIRED, pay("0.001").accountIndex(1));
  }

  private void refuses(ErrorCode code, BitcoinSendRequest request) {
    assertFails(code, () -> tools.prepareSend(request));
  }
}
