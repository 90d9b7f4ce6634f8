package dev.signbridge.bridge.sunswap;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.bridge.tron.TronPrepared;
import dev.signbridge.testsupport.MovableClock;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.testsupport.SunSwapMarket;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A paired virtual Ledger, and a stand-in node whose contracts are Uniswap's real ones. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SunSwapFixture {
  static final String OWNER = TestSeed.FIRST_TRON_ADDRESS;
  static final String ROUTER = SunSwapMarket.ROUTER;
  static final String WTRX = SunSwapMarket.WTRX;
  static final String USDT = TronGridStandIn.USDT;
  static final String USDC = "TEkxiTehnzSmSe2XqrBj4w32RUN966rdz8";
  static final String WIN = "TLa2f6VPqDgRE67v1736s7bJ8Ray5wYjU7";
  static final String UNLISTED = "TU3ymitEKCWQFtASkEeHaPb8NfZcJtCHLt";
  static final long ONE = 1_000_000;

  SunSwapMarket market;
  TronGridStandIn node;
  MovableClock clock;
  SignBridge bridge;
  VirtualLedger device;
  Path home;
  private String snapshot;

  /** The direct pool of USDT and USDC has the better price for little, and the worse for much. */
  @BeforeAll
  void openMarket() {
    market = new SunSwapMarket();
    market
        .token(USDT, "USDT", 6)
        .token(USDC, "USDC", 6)
        .token(WIN, "WIN", 6)
        .token(UNLISTED, "ODD", 2)
        .pool(WTRX, 4_000_000 * ONE, USDT, 1_000_000 * ONE)
        .pool(WTRX, 4_000_000 * ONE, USDC, 1_000_000 * ONE)
        .pool(USDT, 10_000 * ONE, USDC, 10_000 * ONE)
        .pool(WTRX, 1_000 * ONE, UNLISTED, 100_000)
        .give(OWNER, "TRX", 1_000 * ONE)
        .give(OWNER, WTRX, 1_000 * ONE)
        .give(OWNER, USDT, 1_000 * ONE);
  }

  @AfterAll
  void closeMarket() {
    if (market != null) {
      market.close();
    }
  }

  @BeforeEach
  void pair(@TempDir Path folder) {
    snapshot = market.anvil().call("evm_snapshot").asText();
    home = folder;
    clock = new MovableClock();
    device = VirtualLedger.permissive();
    node = market.behind(new TronGridStandIn(clock)).fund(OWNER, 1_000 * ONE);
    bridge =
        SignBridge.builder(device)
            .home(home)
            .clock(clock)
            .environment(Map.of("TRON_API_URL", node.url().toString()))
            .build();
    bridge.pair(ChainFamily.TRON, AccountChoice.defaults(), false, Listener.SILENT);
  }

  @AfterEach
  void reset() {
    node.close();
    market.anvil().call("evm_revert", snapshot);
  }

  TronPrepared prepare(SunSwapRequest request) {
    return bridge.sunswap().prepareSwap(request);
  }

  static SunSwapRequest sellTrx() {
    return new SunSwapRequest("TRX", "USDT", "100");
  }

  void send(TronPrepared swap) {
    bridge
        .handles()
        .send(new SendRequest(swap.prepared().handle(), true).acceptRisk(true), Listener.SILENT);
  }

  void confirm(TronPrepared swap) {
    send(swap);
    node.mine();
    assertThat(
            bridge.handles().status(new StatusRequest().handle(swap.prepared().handle())).state())
        .contains(HandleState.CONFIRMED);
  }

  static List<String> notices(Review review) {
    return review.notices().stream().map(Notice::code).toList();
  }

  static List<String> claims(Review review, Check.Result result) {
    return review.checks().stream()
        .filter(check -> check.result() == result)
        .map(Check::claim)
        .toList();
  }

  /** Returns ethers' call data for each list of a function's name and its arguments. */
  static List<String> ethers(List<List<?>> calls) throws IOException, InterruptedException {
    Path script = Needs.checkout().resolve("bridge/src/test/resources/encode-router-calls.cjs");
    ProcessBuilder command =
        new ProcessBuilder("node", script.toString(), new ObjectMapper().writeValueAsString(calls))
            .redirectErrorStream(true);
    command.environment().put("NODE_PATH", Needs.nodeModules().toString());
    Process process = command.start();
    List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
    assertThat(process.waitFor()).as("%s", lines).isZero();
    return lines;
  }

  static List<String> path(String... tokens) {
    return Stream.of(tokens).map(SunSwapMarket::evm).toList();
  }
}
