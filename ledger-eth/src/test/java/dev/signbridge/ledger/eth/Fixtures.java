package dev.signbridge.ledger.eth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.FirmwareVectors;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Transactions over the whole range of every field. */
final class Fixtures {
  static final EvmAddress RECIPIENT =
      EvmAddress.parse("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed");

  private Fixtures() {}

  static JsonNode vector(String name) {
    return FirmwareVectors.named("ethereum", name);
  }

  static Bytes unsigned(JsonNode vector) {
    return Bytes.parseHex(vector.get("unsigned").asText());
  }

  static EvmTransaction random(Random random) {
    TransactionType type = List.of(TransactionType.values()).get(random.nextInt(3));
    BigInteger price = number(random, 256);
    return new EvmTransaction(
        type,
        Math.max(1, number(random, 63).longValue()),
        number(random, 64),
        type == TransactionType.EIP1559 ? number(random, 256) : price,
        price,
        number(random, 64),
        Optional.of(address(random)).filter(to -> random.nextInt(8) != 0),
        number(random, 256),
        bytes(random, random.nextInt(1 << random.nextInt(12))),
        Stream.generate(() -> entry(random))
            .limit(type == TransactionType.LEGACY ? 0 : random.nextInt(4))
            .toList(),
        List.of());
  }

  static Bytes bytes(Random random, int size) {
    return Bytes.of(random.ints(size, 0, 256).toArray());
  }

  static SignBridgeException failure(ErrorCode code, Runnable action) {
    SignBridgeException failure = assertThrows(SignBridgeException.class, action::run);
    assertThat(failure).returns(code, SignBridgeException::code);
    return failure;
  }

  private static AccessListEntry entry(Random random) {
    return new AccessListEntry(
        address(random),
        Stream.generate(() -> bytes(random, 32)).limit(random.nextInt(4)).toList());
  }

  private static EvmAddress address(Random random) {
    return new EvmAddress(bytes(random, 20));
  }

  private static BigInteger number(Random random, int maxBits) {
    return new BigInteger(random.nextInt(maxBits + 1), random);
  }
}
