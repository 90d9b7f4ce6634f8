package dev.signbridge.ledger.eth;

import static dev.signbridge.ledger.eth.Fixtures.RECIPIENT;
import static dev.signbridge.ledger.eth.Fixtures.failure;
import static dev.signbridge.ledger.eth.Fixtures.unsigned;
import static dev.signbridge.ledger.eth.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.FirmwareVectors;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvmTransactionTest {
  @Test
  void vectorsGiveTheirSigningHashAndTheirSignedFormIsNamed() {
    for (JsonNode vector : FirmwareVectors.cases("ethereum")) {
      assertThat("0x" + EvmTransaction.parse(unsigned(vector)).signingHash())
          .isEqualTo(vector.get("signingHash").asText());
      if (vector.has("signed")) {
        failure(ErrorCode.ALREADY_SIGNED, () -> parse(vector.get("signed").asText()));
      }
    }
  }

  @Test
  void builderMakesTheRecordedTokenTransfer() {
    EvmTransaction built =
        EvmTransaction.builder(1)
            .nonce(7)
            .gasLimit(65_000)
            .fees(BigInteger.valueOf(30_000_000_000L), BigInteger.valueOf(1_500_000_000))
            .to(EvmAddress.parse("0xa0b86991c6218b36c1d19d4a2e9eb0ce3606eb48"))
            .data(Erc20Call.transfer(RECIPIENT, BigInteger.valueOf(12_500_000)).encode())
            .build();

    assertThat(built.encode()).isEqualTo(unsigned(vector("USDC transfer with its descriptor")));
  }

  @Test
  void builderRefusesWhatIsMissingOrOutOfRange() {
    EvmTransaction.Builder builder = EvmTransaction.builder(1).nonce(0).gasLimit(21_000);

    assertThat(failure(ErrorCode.INVALID_TRANSACTION, builder::build)).hasMessageContaining("fee");
    assertThat(failure(ErrorCode.INVALID_TRANSACTION, builder.gasPrice(BigInteger.ONE)::build))
        .hasMessageContaining("recipient");
    assertThat(
            failure(
                ErrorCode.INVALID_TRANSACTION,
                builder.to(RECIPIENT).value(BigInteger.valueOf(-1))::build))
        .hasMessageContaining("value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c9 00 01 01 80 80 01 01 80 80          | byte 1 of the EVM transaction, the nonce starts with a zero
          ca 8101 01 01 80 80 01 01 80 80        | byte 1 of the EVM transaction, the length of the nonce
          f809 01 01 01 80 80 01 01 80 80        | byte 0 of the EVM transaction, the length of the list
          c9 01 01 01 80 80 01 01 80 80 00       | byte 10 of the EVM transaction, more data follows
          ca 01 01 01 80 80 01 01 80 80 80       | byte 10 of the EVM transaction, more data follows
          c9 01 01 01 01 80 01 01 80 80          | byte 4 of the EVM transaction, the recipient has 1 bytes
          c9 01 01 01 80 c0 01 01 80 80          | byte 5 of the EVM transaction, the value is a list
          c4 01 01 01 80                         | byte 5 of the EVM transaction, the value is missing
          ca 01 01 01 80 80 bb7fffffff           | byte 6 of the EVM transaction, the length of the data
          ffffffffffffffffff                     | byte 0 of the EVM transaction, the length of the list
          ca 89010000000000000000                | the nonce has more than 8 bytes
          01 c8 01 01 01 01 80 80 01 80          | byte 9 of the EVM transaction, the access list is a string
          01 cb 01 01 01 01 80 80 01 c3c201c0    | byte 11 of the EVM transaction, the access list's address
          01 cb 01 01 01 01 80 80 01 c0 80 80 80 | empty signature
          """)
  void malformedRlpIsRefusedWithItsPosition(String hex, String message) {
    assertThat(failure(ErrorCode.INVALID_TRANSACTION, () -> parse(hex)))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "c6 01 01 01 80 80 01, no chain id",
    "c9 01 01 01 80 80 01 80 80 80, no chain id",
    "d1 01 01 01 80 80 01 888000000000000000 80 80, 2^63",
    "03 c0, type 3"
  })
  void unsupportedKindsAreNamed(String hex, String message) {
    assertThat(failure(ErrorCode.UNSUPPORTED_TRANSACTION, () -> parse(hex)))
        .hasMessageContaining(message);
  }

  @Test
  void anyTransactionSurvivesEncoding() {
    Random random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      EvmTransaction transaction = Fixtures.random(random);
      assertThat(EvmTransaction.parse(transaction.encode())).isEqualTo(transaction);
    }
  }

  @Test
  void everyTruncationIsRefused() {
    Random random = new Random(2);
    for (int i = 0; i < 20; i++) {
      Bytes whole = Fixtures.random(random).encode();
      for (int size = 0; size < whole.size(); size++) {
        Bytes part = whole.slice(0, size);
        failure(ErrorCode.INVALID_TRANSACTION, () -> EvmTransaction.parse(part));
      }
    }
  }

  /** Otherwise the bytes that are signed would not be the caller's. */
  @Test
  void damagedBytesAreRefusedOrEncodeBackUnchanged() {
    Random random = new Random(3);
    int refused = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] damaged = Fixtures.random(random).encode().toArray();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        damaged[random.nextInt(Math.min(damaged.length, 200))] = (byte) random.nextInt(256);
      }
      try {
        EvmTransaction transaction = EvmTransaction.parse(Bytes.copyOf(damaged));
        assertThat(transaction.encode()).isEqualTo(Bytes.copyOf(damaged));
      } catch (SignBridgeException e) {
        assertThat(e.code().exitStatus()).isEqualTo(2);
        refused++;
      }
    }
    assertThat(refused).isBetween(1_000, 19_000);
  }

  private static EvmTransaction parse(String hex) {
    return EvmTransaction.parse(Bytes.parseHex(hex.replace(" ", "")));
  }

  @Test
  void refusesMoreThanTwoMebibytes() {
    Bytes large = Bytes.concat(Bytes.of(0xfa, 0x20, 0, 0), Bytes.copyOf(new byte[2 << 20]));

    Failures.assertFails(ErrorCode.INPUT_TOO_LARGE, () -> EvmTransaction.parse(large));
  }
}
