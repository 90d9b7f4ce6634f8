package dev.signbridge.bridge.chainflip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.bridge.bitcoin.BumpRequest;
import dev.signbridge.bridge.handles.FarSide;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.testsupport.ChainflipStatusStandIn;
import dev.signbridge.testsupport.LoopbackServer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VaultSwapStatusTest extends VaultSwapBench {
  private static final String REFUNDED =
      """
      {"state": "COMPLETED", "srcChain": "%s", "srcAsset": "%s", "fees": [],
       "deposit": {"amount": "9", "txRef": "%s"}, "refundEgress": {"amount": "8", "witnessedAt": 1}}""";

  @AutoClose private final ChainflipStatusStandIn service = new ChainflipStatusStandIn();

  @BeforeEach
  void connect() {
    environment.put("CHAINFLIP_STATUS_URL", service.url().toString());
  }

  @Test
  void aBitcoinSwapIsFollowedByItsHandleAndFromAnotherWallet(@TempDir Path elsewhere) {
    String txid = send(prepare(fromBitcoin("0.01")).first().prepared());
    assertThat(outcome("bitcoin", txid)).contains(FarSide.Outcome.UNKNOWN);

    service.swap(txid, REFUNDED.formatted("Bitcoin", "BTC", txid));
    assertThat(outcome("bitcoin", txid)).contains(FarSide.Outcome.REFUNDED);
    home = elsewhere;
    assertThat(outcome("bitcoin", txid)).contains(FarSide.Outcome.REFUNDED);
    assertThat(outcome("bitcoin", world.bitcoin.fund(BITCOIN_STRANGER, 9_000))).isEmpty();
  }

  @Test
  void aBumpedSwapIsStillChainflips() {
    String original = send(prepare(fromBitcoin("0.01")).first().prepared());
    String txid =
        send(
            bridge()
                .bitcoin()
                .prepareBump(new BumpRequest(original, BigDecimal.valueOf(50)))
                .prepared());
    service.swap(txid, REFUNDED.formatted("Bitcoin", "BTC", txid));

    assertThat(outcome("bitcoin", txid)).contains(FarSide.Outcome.REFUNDED);
  }

  @Test
  void aSwapWithinOneChainHasAFarSideToo(@TempDir Path elsewhere) {
    world.rate("Tron.TRX", "Tron.USDT", 4, 1);
    ChainflipSwapRequest request = new ChainflipSwapRequest("tron", "TRX", "tron", "USDT", "400");
    String txid = send(prepare(request).first().prepared());
    service.swap(txid, REFUNDED.formatted("Tron", "TRX", txid));

    assertThat(outcome("tron", txid)).contains(FarSide.Outcome.REFUNDED);
    home = elsewhere;
    assertThat(outcome("tron", txid)).contains(FarSide.Outcome.REFUNDED);
  }

  @Test
  void anotherWalletsCallOfTheVaultIsRecognised() {
    String hash = "0x" + "ab".repeat(32);
    world.arbitrum.answer(
        "eth_getTransactionReceipt",
        Map.of(
            "transactionHash", hash,
            "status", "0x1",
            "blockNumber", "0x1",
            "gasUsed", "0x1",
            "logs", List.of(),
            "from", STRANGER,
            "to", "0x79001a5e762f3befc8e5871b42f6734e00498920"));
    service.swap(hash, REFUNDED.formatted("Arbitrum", "ETH", hash));

    assertThat(outcome("arbitrum", hash)).contains(FarSide.Outcome.REFUNDED);
  }

  @Test
  void aServiceThatFailsLeavesTheSourceChainsAnswer() {
    String txid = send(prepare(fromBitcoin("0.01")).first().prepared());
    service.server().answerNext(LoopbackServer.reply(200, "{}"));

    assertThat(outcome("bitcoin", txid)).contains(FarSide.Outcome.UNKNOWN);
  }

  private Optional<FarSide.Outcome> outcome(String chain, String txid) {
    return bridge()
        .handles()
        .status(new StatusRequest().chain(chain).txHash(txid))
        .farSide()
        .map(FarSide::outcome);
  }
}
