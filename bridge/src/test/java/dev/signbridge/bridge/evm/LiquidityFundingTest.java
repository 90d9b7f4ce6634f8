package dev.signbridge.bridge.evm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.chainfliplp.ChainflipLpTools;
import dev.signbridge.bridge.chainfliplp.DepositRequest;
import dev.signbridge.bridge.chainfliplp.FundingRequest;
import dev.signbridge.bridge.chainfliplp.RedemptionRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.ChainflipLpStandIn;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TestGateway;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Deposits into a Chainflip liquidity account on EVM chains, and its FLIP. */
class LiquidityFundingTest extends OnAnvil {
  private static final String ACCOUNT = ChainflipLpStandIn.ACCOUNT;
  private static final long FLIP = 1_000_000_000_000_000_000L;

  private final ChainflipStandIn chainflip = new ChainflipStandIn();
  private ChainflipLpTools lp;
  private TestGateway gateway;

  @BeforeEach
  void setUpChainflip() throws IOException {
    configure(
        "[chainflip]\nrpc_url = \"%s\"\nlp_account = \"%s\"\n".formatted(chainflip.url(), ACCOUNT));
    chainflip.environment("/funding/minimum_funding_amount", "0x" + Long.toHexString(5 * FLIP));
    lp = bridge.chainflipLp();
    gateway = new TestGateway(anvil, 6 * FLIP);
    gateway.flip().setBalance(me, 9 * FLIP);
  }

  @AfterEach
  void stopChainflip() {
    chainflip.close();
  }

  @Test
  void depositsTheCoinAndATokenEachToItsOwnChannel() {
    open("Ethereum.ETH", BOB);
    open("Ethereum.USDC", OTHER_TOKEN);

    mine(lp.prepareDeposit(new DepositRequest("ethereum.ETH", "1")).prepared().handle());
    mine(lp.prepareDeposit(new DepositRequest("ethereum.USDC", "50")).prepared().handle());

    assertThat(anvil.balance(BOB)).isEqualTo(ETHER);
    assertThat(usdc.balance(OTHER_TOKEN)).isEqualTo(50_000_000);
  }

  @Test
  void refusesAChannelOfAnotherAssetOrChain() {
    open("Ethereum.USDT", BOB);
    open("Arbitrum.USDC", OTHER_TOKEN);

    for (String address : List.of(BOB, OTHER_TOKEN)) {
      Failures.assertFails(
          ErrorCode.CHANNEL_UNCONFIRMED,
          () ->
              lp.prepareDeposit(new DepositRequest("ethereum.USDC", "50").depositAddress(address)));
    }
  }

  @Test
  void aRefreshedDepositIsStillHeldToItsChannel() {
    open("Ethereum.USDC", BOB);
    String old = lp.prepareDeposit(new DepositRequest("ethereum.USDC", "50")).prepared().handle();
    evm.preview(new PreviewRequest(old).refresh(true));
    String fresh = bridge.handles().status(new StatusRequest().handle(old)).handle().orElseThrow();
    chainflip.trackedHeight("Ethereum", 8_000 - 299);

    Failures.assertFails(ErrorCode.CHANNEL_EXPIRING, () -> send(fresh));
  }

  @Test
  void depositsOnArbitrum() {
    try (Anvil arbitrum = Anvil.start(42_161)) {
      arbitrum.setBalance(me, ETHER.multiply(BigInteger.TWO));
      bridge =
          SignBridge.builder(ledger)
              .home(home)
              .environment(Map.of("ARBITRUM_RPC_URL", arbitrum.url().toString()))
              .build();
      DepositRequest request = new DepositRequest("arbitrum.ETH", "1");
      open("Arbitrum.ETH", OTHER_TOKEN);
      Failures.assertFails(
          ErrorCode.CHANNEL_EXPIRING, () -> bridge.chainflipLp().prepareDeposit(request));
      chainflip.liquidityChannel(ACCOUNT, ACCOUNT, "Arbitrum.ETH", BOB.substring(2), 345_600);

      send(bridge.chainflipLp().prepareDeposit(request).prepared().handle());
      arbitrum.call("evm_mine");

      assertThat(arbitrum.balance(BOB)).isEqualTo(ETHER);
    }
  }

  @Test
  void fundsTheOwnersAccountAfterAnExactApproval() {
    PreparedEvm approval = lp.prepareFunding(new FundingRequest("6"));
    PreparedEvm funding = approval.next().orElseThrow();

    mineAtRisk(approval);
    assertThat(gateway.flip().allowance(me, TestGateway.ADDRESS)).isEqualTo(6 * FLIP);
    mineAtRisk(funding);

    assertThat(notices(funding.prepared())).contains("account-unregistered");
    assertThat(gateway.funded(ACCOUNT)).isEqualTo(6 * FLIP);
    assertThat(gateway.flip().balance(me)).isEqualTo(3 * FLIP);
  }

  @Test
  void refusesLessThanEitherMinimumAndMoreThanTheBalance() {
    Failures.assertFails(ErrorCode.DUST, () -> lp.prepareFunding(new FundingRequest("5.9")));
    chainflip.environment("/funding/minimum_funding_amount", "0x" + Long.toHexString(7 * FLIP));
    Failures.assertFails(ErrorCode.DUST, () -> lp.prepareFunding(new FundingRequest("6.9")));
    Failures.assertFails(
        ErrorCode.INSUFFICIENT_FUNDS, () -> lp.prepareFunding(new FundingRequest("10")));
  }

  @Test
  void collectsARedemptionOnlyOnceItIsDue() {
    Failures.assertFails(
        ErrorCode.WOULD_REVERT, () -> lp.prepareRedemption(new RedemptionRequest()));
    gateway.registerRedemption(2 * FLIP, BOB);

    PreparedEvm redemption = lp.prepareRedemption(new RedemptionRequest());
    mineAtRisk(redemption);

    assertThat(redemption.prepared().review().checks())
        .anyMatch(check -> check.detail().contains("pays 2 FLIP to " + BOB));
    assertThat(notices(redemption.prepared())).doesNotContain("redemption-expired");
    assertThat(gateway.flip().balance(BOB)).isEqualTo(2 * FLIP);
  }

  @Test
  void saysThatAnExpiredRedemptionPaysNothing() {
    gateway.registerRedemption(2 * FLIP, BOB);
    gateway.expireRedemption();

    PreparedEvm redemption = lp.prepareRedemption(new RedemptionRequest());
    mineAtRisk(redemption);

    assertThat(notices(redemption.prepared())).contains("redemption-expired");
    assertThat(gateway.flip().balance(BOB)).isZero();
  }

  private void open(String asset, String address) {
    chainflip.liquidityChannel(ACCOUNT, ACCOUNT, asset, address.substring(2), 8_000);
  }

  private void mineAtRisk(PreparedEvm step) {
    bridge.handles().send(new SendRequest(id(step), true).acceptRisk(true), Listener.SILENT);
    anvil.call("evm_mine");
  }
}
