package dev.signbridge.bridge.chainflip;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.testsupport.ChainflipWorld;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A virtual Ledger that is paired on all three families, with 0.05 BTC in one coin. */
abstract class VaultSwapBench {
  static final String EVM = TestSeed.FIRST_EVM_ADDRESS;
  static final String TRON = TestSeed.FIRST_TRON_ADDRESS;
  static final String STRANGER = "0xd8dA6BF26964aF9D7eEd9e03E53415D37aA96045";
  static final String BITCOIN_STRANGER = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
  static final Clock CLOCK = Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC);

  final ChainflipWorld world = new ChainflipWorld(CLOCK, TRON);
  final Map<String, String> environment = world.environment();
  private final VirtualLedger ledger = VirtualLedger.permissive();
  @TempDir Path home;

  @BeforeEach
  void pairAndFund() {
    for (ChainFamily family : ChainFamily.values()) {
      AccountChoice choice = AccountChoice.defaults();
      bridge()
          .pair(
              family,
              family == ChainFamily.BITCOIN ? choice.withAddressType("segwit") : choice,
              false,
              Listener.SILENT);
    }
    world.bitcoin.fund(bitcoinAddress(false, 0), 5_000_000);
  }

  @AfterEach
  void stop() {
    world.close();
  }

  SignBridge bridge() {
    return SignBridge.builder(ledger).home(home).clock(CLOCK).environment(environment).build();
  }

  String bitcoinAddress(boolean change, int index) {
    return bridge().address(ChainFamily.BITCOIN, AccountChoice.defaults(), change, index).text();
  }

  static ChainflipSwapRequest fromBitcoin(String amount) {
    return new ChainflipSwapRequest("bitcoin", "BTC", "ethereum", "USDC", amount);
  }

  static ChainflipSwapRequest fromEther() {
    return new ChainflipSwapRequest("ethereum", "native", "bitcoin", "btc", "1");
  }

  static ChainflipSwapRequest fromUsdc() {
    return new ChainflipSwapRequest("ethereum", "USDC", "bitcoin", "BTC", "50");
  }

  static ChainflipSwapRequest fromTrx() {
    return new ChainflipSwapRequest("tron", "TRX", "ethereum", TestToken.USDC, "400");
  }

  static ChainflipSwapRequest fromTronUsdt() {
    return new ChainflipSwapRequest("tron", "USDT", "bitcoin", "BTC", "100");
  }

  PreparedChainflipSwap prepare(ChainflipSwapRequest request) {
    return bridge().chainflip().prepareSwap(request);
  }

  String send(Prepared step) {
    return bridge()
        .handles()
        .send(new SendRequest(step.handle(), true).acceptRisk(true), Listener.SILENT)
        .txHash();
  }

  void cancel(PreparedChainflipSwap swap) {
    bridge().handles().cancel(new HandleRequest(swap.first().prepared().handle()));
  }

  void refuses(ErrorCode code, ChainflipSwapRequest request, String words) {
    Failures.assertFails(code, () -> prepare(request)).hasMessageContaining(words);
  }

  static Review review(PreparedChainflipSwap swap) {
    return swap.steps().get(swap.steps().size() - 1).prepared().review();
  }

  static Map<String, String> terms(PreparedChainflipSwap swap) {
    return review(swap).call().orElseThrow().terms();
  }

  static List<String> notices(PreparedChainflipSwap swap) {
    return review(swap).notices().stream().map(Notice::code).toList();
  }
}
