package dev.signbridge.ledger.eth;

import static org.assertj.core.api.Assertions.assertThat;

import com.esaulpaugh.headlong.rlp.RLPDecoder;
import com.esaulpaugh.headlong.rlp.RLPItem;
import dev.signbridge.apdu.Apdu;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunksTest {
  /** Such a cut lost the chain id: https://github.com/LedgerHQ/app-ethereum/issues/409 */
  @ParameterizedTest
  @ValueSource(longs = {1, 137, 42161, 11_155_111, 11_297_108_109L, Long.MAX_VALUE})
  void noLengthIsCutBeforeOrInsideTheChainId(long chainId) {
    Random random = new Random(chainId);
    for (int size = 0; size < 800; size++) {
      assertSafe(
          EthereumApp.accountPath(0),
          EvmTransaction.builder(chainId)
              .nonce(1)
              .gasLimit(21_000)
              .gasPrice(BigInteger.TEN)
              .to(Fixtures.RECIPIENT)
              .data(Fixtures.bytes(random, size))
              .build());
    }
  }

  @Test
  void anyTransactionOnAnyPathIsCutSafely() {
    Random random = new Random(4);
    for (int i = 0; i < 5_000; i++) {
      assertSafe(
          KeyPath.of(random.ints(1 + random.nextInt(10)).toArray()), Fixtures.random(random));
    }
  }

  private static void assertSafe(KeyPath path, EvmTransaction transaction) {
    Bytes payload = Bytes.concat(Apdu.encodePath(path), transaction.encode());
    boolean legacy = transaction.type() == TransactionType.LEGACY;
    int listStart = Apdu.encodePath(path).size() + (legacy ? 0 : 1);
    List<RLPItem> fields = RLPDecoder.RLP_STRICT.wrapList(payload.toArray(), listStart).elements();
    RLPItem data = fields.get(fields.size() - (legacy ? 4 : 2));
    int mustStayWhole = data.dataLength <= 132 ? data.dataLength : 4;

    List<Bytes> chunks = Chunks.of(path, transaction);

    assertThat(Bytes.concat(chunks)).isEqualTo(payload);
    assertThat(chunks).allMatch(chunk -> !chunk.isEmpty() && chunk.size() <= 255);
    assertThat(chunks.size()).isLessThanOrEqualTo(payload.size() / 255 + 2);
    int cut = 0;
    for (Bytes chunk : chunks.subList(0, chunks.size() - 1)) {
      cut += chunk.size();
      assertThat(cut).isGreaterThan(listStart).isLessThan(legacy ? data.endIndex : payload.size());
      assertThat(cut - data.dataIndex).matches(into -> into < 0 || into >= mustStayWhole);
    }
  }
}
