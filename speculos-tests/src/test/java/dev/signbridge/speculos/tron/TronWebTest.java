package dev.signbridge.speculos.tron;

import static dev.signbridge.speculos.tron.TronSteps.RISKY;
import static dev.signbridge.speculos.tron.TronSteps.tokens;
import static dev.signbridge.testsupport.TronHex.EXPIRATION;
import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.OWNER;
import static dev.signbridge.testsupport.TronHex.USDT;
import static dev.signbridge.testsupport.TronHex.field;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.testsupport.RandomTron;
import dev.signbridge.testsupport.TronWeb;
import dev.signbridge.virtual.VirtualLedger;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TronWeb, offline, as a second reader and writer of our bytes. */
class TronWebTest {
  /** JavaScript's numbers hold this much. */
  private static final int SAFE_BITS = 53;

  @TempDir Path folder;

  @Test
  void signedTransactions_tronWebFindsTheSameTxidSignerAndFields() throws Exception {
    SignBridge bridge =
        SignBridge.builder(VirtualLedger.permissive()).home(folder).environment(Map.of()).build();
    RandomTron generator = new RandomTron(new Random(1), tokens(), SAFE_BITS);
    List<SignResult> signed =
        Stream.generate(generator::next)
            .limit(200)
            .map(raw -> bridge.sign(TransactionFile.of(raw), RISKY, Listener.SILENT))
            .toList();

    List<JsonNode> read =
        TronWeb.read(
            signed.stream().map(result -> result.signedTransaction().orElseThrow()).toList(),
            folder);

    assertThat(read).hasSameSizeAs(signed);
    for (int i = 0; i < read.size(); i++) {
      assertThat(read.get(i).get("signer").asText()).isEqualTo(TestSeed.FIRST_TRON_ADDRESS);
      // This compares every field of TronWeb's JSON with our own reading of the bytes.
      assertThat(signed.get(i).txid())
          .contains(TronTransaction.fromJson(read.get(i)).txid().toHex());
    }
    assertThat(signed.stream().map(result -> result.review().details().get("type")).distinct())
        .hasSizeGreaterThanOrEqualTo(20);
  }

  @Test
  void builtTransactions_tronWebWritesTheSameBytes() throws Exception {
    TronAddress from = TronAddress.parse(OWNER);
    TronAddress to = TronAddress.parse(OTHER);
    Bytes approval = new Trc20Call(Trc20Call.Method.APPROVE, to, BigInteger.TEN).encode();
    List<String> built =
        Stream.of(
                TronTransactionBuilder.transfer(from, to, 1_000_000).memo(Bytes.of(1, 2, 3)),
                TronTransactionBuilder.transferTrc10(from, to, 1_002_000, 5).permissionId(2),
                TronTransactionBuilder.call(from, TronAddress.parse(USDT), 0, approval)
                    .feeLimit(30_000_000))
            .map(
                builder ->
                    builder
                        .referenceBlock(Bytes.parseHex("0123456789abcdef".repeat(4)))
                        .expiration(EXPIRATION)
                        .timestamp(Run.NOW)
                        .build())
            .map(transaction -> transaction.rawData().toHex())
            .toList();

    List<JsonNode> read = TronWeb.read(built.stream().map(raw -> field(1, raw)).toList(), folder);

    assertThat(read).extracting(json -> json.get("rewritten").asText()).isEqualTo(built);
  }
}
