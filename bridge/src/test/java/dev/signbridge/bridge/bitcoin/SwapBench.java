package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.lifi.BitcoinSwapRequest;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.ChainflipStatusStandIn;
import dev.signbridge.testsupport.LifiDeposit;
import dev.signbridge.testsupport.LifiOffer;
import dev.signbridge.testsupport.LifiStandIn;
import dev.signbridge.testsupport.ThorNodeStandIn;
import dev.signbridge.verify.Check;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A wallet with one coin, and LI.FI and both protocols' nodes on loopback. */
abstract class SwapBench extends BitcoinBench {
  static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
  static final String RECEIVER = "0xd8dA6BF26964aF9D7eEd9e03E53415D37aA96045";
  static final String CHAINFLIP_VAULT =
      "bc1p5cyxnuxmeuwuvkwfem96lqzszd02n6xdcjrs20cac6yqjjwudpxqkedrcr";
  static final String THOR_VAULT = "bc1qkqg0v50q2wj7r5jykkmsjm549kpua70yfyav5t";
  static final String SOLVER = "1KT3zCYUrmQxjcveUNs1Rs7WcXDcPQZ4av";
  static final long COIN = 5_000_000;
  static final long OUT = 1_000_000_000;
  static final long MINIMUM = 995_000_000;
  static final int USDC_ID = 3;

  final LifiStandIn lifi = new LifiStandIn().token(USDC, "USDC", 6, "0");
  final ThorNodeStandIn thorNode =
      new ThorNodeStandIn().vault("BTC", THOR_VAULT).vault("ETH", USDC, USDC);
  final ChainflipStandIn chainflipNode =
      new ChainflipStandIn().bitcoinVault(ChainflipStandIn.BROKER, CHAINFLIP_VAULT);
  final ChainflipStatusStandIn chainflipStatus = new ChainflipStatusStandIn();
  String source;
  String coin;

  @BeforeEach
  void connect() {
    bridge =
        SignBridge.builder(ledger)
            .home(home)
            .environment(
                Map.of(
                    "BITCOIN_INDEXER_URL",
                    chain.url().toString(),
                    "LIFI_API_URL",
                    lifi.url().toString(),
                    "THORCHAIN_API_URL",
                    thorNode.url().toString(),
                    "CHAINFLIP_STATUS_URL",
                    chainflipStatus.url().toString(),
                    "CHAINFLIP_RPC_URL",
                    chainflipNode.url().toString()))
            .build();
    source = receive(0);
    coin = chain.fund(source, COIN);
  }

  @AfterEach
  void disconnect() {
    lifi.close();
    thorNode.close();
    chainflipNode.close();
    chainflipStatus.close();
  }

  LifiDeposit deposit(String vault, String memo) {
    return new LifiDeposit(source, coin, COIN, vault, memo);
  }

  LifiDeposit byChainflip() {
    return deposit(
        CHAINFLIP_VAULT, LifiDeposit.chainflipMemo(USDC_ID, RECEIVER.substring(2), MINIMUM, 2));
  }

  LifiDeposit byThorchain() {
    return deposit(
        THOR_VAULT, LifiDeposit.textMemo("=:ETH.USDC:" + RECEIVER + ":995e8:lifi:0|0x4977d8"));
  }

  LifiDeposit byNear() {
    return deposit(SOLVER, LifiDeposit.TAG);
  }

  BitcoinSwapRequest request() {
    return new BitcoinSwapRequest(source, "ethereum", USDC, RECEIVER, "0.01");
  }

  PreparedBitcoin swap(LifiOffer... offers) {
    lifi.offer(offers);
    return bridge.lifi().prepareBitcoinSwap(request());
  }

  static List<String> claims(PreparedBitcoin swap, Check.Result result) {
    return swap.prepared().review().checks().stream()
        .filter(check -> check.result() == result)
        .map(Check::claim)
        .toList();
  }
}
