package dev.signbridge.verify.lifi;

import static dev.signbridge.verify.lifi.Calls.AMOUNT;
import static dev.signbridge.verify.lifi.Calls.SENDER;
import static dev.signbridge.verify.lifi.Calls.STRANGER;
import static dev.signbridge.verify.lifi.Calls.TRON;
import static dev.signbridge.verify.lifi.Calls.USDC;
import static dev.signbridge.verify.lifi.Calls.WALLETS_USDC_ACCOUNT;
import static dev.signbridge.verify.lifi.Calls.fee;
import static dev.signbridge.verify.lifi.Reviews.DIAMOND;
import static dev.signbridge.verify.lifi.Reviews.failed;
import static dev.signbridge.verify.lifi.Reviews.notices;
import static dev.signbridge.verify.lifi.Reviews.terms;
import static dev.signbridge.verify.lifi.Reviews.transaction;
import static dev.signbridge.verify.lifi.Samples.BITCOIN_ADDRESS;
import static dev.signbridge.verify.lifi.Samples.across;
import static dev.signbridge.verify.lifi.Samples.allbridge;
import static dev.signbridge.verify.lifi.Samples.celer;
import static dev.signbridge.verify.lifi.Samples.chainflip;
import static dev.signbridge.verify.lifi.Samples.deBridge;
import static dev.signbridge.verify.lifi.Samples.eco3;
import static dev.signbridge.verify.lifi.Samples.ecoToSolana;
import static dev.signbridge.verify.lifi.Samples.gasZip;
import static dev.signbridge.verify.lifi.Samples.glacis;
import static dev.signbridge.verify.lifi.Samples.intent;
import static dev.signbridge.verify.lifi.Samples.mayan;
import static dev.signbridge.verify.lifi.Samples.near;
import static dev.signbridge.verify.lifi.Samples.polymerToSolana;
import static dev.signbridge.verify.lifi.Samples.stargate;
import static dev.signbridge.verify.lifi.Samples.thorSwap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.DecodedCall;
import dev.signbridge.verify.lifi.Calls.Bridge;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LifiDecoderTest {
  private static final Bytes CALL = across().data();
  private static final int WORD = 32;

  @Test
  void callToAnotherContractDoesNotPassAsLifi() {
    Review elsewhere = Reviews.of(1, STRANGER, 0, CALL);
    Review onLinea = Reviews.of(59144, DIAMOND, 0, CALL);
    Review onUnknownChain = Reviews.of(31337, DIAMOND, 0, CALL);

    assertThat(failed(elsewhere)).containsExactly("diamond");
    assertThat(failed(onLinea)).containsExactly("diamond");
    assertThat(notices(onUnknownChain)).contains("undecoded-data");
    assertThat(List.of(elsewhere, onLinea, onUnknownChain))
        .allMatch(review -> review.call().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "deadbeef, call-data, 0xdeadbeef",
    "a1, call-data, 0xa1",
    "a9059cbb, call-data, 0xa9059cbb",
    "a8f66666, route, Squid",
    "c5d60e97, route, packed",
    "af62c7d6, route, Polygon bridge"
  })
  void functionThatIsNotReadIsRefusedWithTheReason(String data, String claim, String reason) {
    Review review = Reviews.of(1, DIAMOND, 0, Bytes.parseHex(data));

    assertThat(failed(review)).containsExactly(claim);
    assertThat(review.refusal().orElseThrow()).hasMessageContaining(reason);
  }

  @Test
  void trailingBytesAreReported() {
    Review review = Reviews.of(1, DIAMOND, 0, Bytes.concat(CALL, Bytes.of(0xd0, 0x0d)));

    assertThat(terms(review)).containsEntry("trailingBytes", "0xd00d");
    assertThat(notices(review)).containsExactly("trailing-bytes");
    assertThat(failed(review)).isEmpty();
  }

  @Test
  void gapBetweenTheArgumentsIsRefused() {
    ByteBuffer spread =
        ByteBuffer.allocate(CALL.size() + WORD)
            .put(CALL.slice(0, 4 + 2 * WORD).toArray())
            .put(new byte[WORD])
            .put(CALL.slice(4 + 2 * WORD).toArray());
    for (int offset : List.of(WORD, 2 * WORD)) {
      spread.putInt(offset, spread.getInt(offset) + WORD);
    }

    assertThat(failed(Reviews.of(1, DIAMOND, 0, Bytes.copyOf(spread.array()))))
        .containsExactly("call-data");
  }

  static Stream<Bridge> samples() {
    return Stream.of(
        across().after(fee(USDC, 1)),
        allbridge(),
        celer(),
        chainflip(),
        deBridge(),
        eco3(),
        ecoToSolana(WALLETS_USDC_ACCOUNT),
        gasZip(),
        glacis(),
        intent(),
        mayan(),
        near(),
        polymerToSolana(),
        stargate(),
        thorSwap("=:b:" + BITCOIN_ADDRESS + ":1e3/1/0:lifi:5"));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void dataThatIsCutShortIsRefused(Bridge bridge) {
    Bytes data = bridge.data();
    for (int size = data.size() - 1; size > 0; size -= 29) {
      assertThat(decode(data.slice(0, size)).checks())
          .extracting(Check::claim)
          .containsExactly("call-data");
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void mutatedDataIsReadOrRefusedAndNeverThrows(Bridge bridge) {
    Random random = new Random(1);
    Bytes honest = bridge.data();
    for (int round = 0; round < 300; round++) {
      byte[] data = honest.toArray();
      int word = 4 + WORD * random.nextInt(data.length / WORD);
      switch (round % 4) {
        case 0 -> data[word + random.nextInt(WORD)] = (byte) random.nextInt();
        case 1 -> data[word + WORD - 1 - random.nextInt(4)] ^= (byte) (1 << random.nextInt(8));
        case 2 -> Arrays.fill(data, word, word + WORD, (byte) 0);
        default -> Arrays.fill(data, word + random.nextInt(WORD), word + WORD, (byte) 0xff);
      }

      assertThat(decode(Bytes.copyOf(data)).checks())
          .anyMatch(
              check -> check.result() == Check.Result.FAILED || check.claim().equals("route"));
    }
  }

  @Test
  void chainsSpellAddressesAndTokensAsTheTermsDo() {
    LifiChain tron = LifiChain.named("tron").orElseThrow();
    LifiChain base = LifiChain.withRestId(8453).orElseThrow();

    assertThat(List.of(tron.restId(), tron.callDataId())).containsExactly(728126428L, TRON);
    assertThat(base.address(SENDER.toLowerCase(Locale.ROOT))).isEqualTo(SENDER);
    assertThat(LifiChain.all())
        .allMatch(chain -> chain.token(chain.nativeToken()).equals("native"));
    for (String name : List.of("tron", "solana", "bitcoin")) {
      assertThatThrownBy(() -> LifiChain.named(name).orElseThrow().address(SENDER))
          .isInstanceOf(SignBridgeException.class);
    }
  }

  @Test
  void eachToolKeyHasOneClass() {
    assertThat(
            Stream.of(Routes.provable(), Routes.trusted(), Routes.refused()).flatMap(List::stream))
        .doesNotHaveDuplicates();
    assertThat(Routes.provable()).contains("across");
    assertThat(Routes.trusted()).contains("near", "eco");
    assertThat(Routes.refused()).contains("squid");
  }

  private static DecodedCall decode(Bytes data) {
    EvmTransaction transaction = transaction(1, DIAMOND, AMOUNT, data);
    return new LifiDecoder().decode(transaction, transaction.to().orElseThrow()).orElseThrow();
  }
}
