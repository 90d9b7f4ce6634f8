package dev.signbridge.bridge.tron;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.testsupport.TronGridStandIn;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TronCostsTest extends TronFixture {
  /** Mainnet charged 268,000 sun for 3ce55c4b…d0fcbc, which paid 200 TRX in the same fields. */
  @Test
  void bandwidth_isWhatMainnetCharges() {
    node.fund(OWNER, 300 * TRX).resources(OWNER, 0, 0, 0);

    assertThat(trx(PAYEE, "200").estimatedCostSun()).isEqualTo(268_000);
  }

  /** A payment of 1 TRX has 267 bytes. */
  @ParameterizedTest
  @CsvSource({
    "false, 267, 0, 0",
    "false, 0, 267, 0",
    "false, 266, 266, 267000",
    "true, 600, 266, 1100000",
    "true, 0, 267, 1000000"
  })
  void trx_needsItsFeesToTheSun(boolean activates, long free, long staked, long fees) {
    String to = activates ? STRANGER : PAYEE;
    node.resources(OWNER, free, staked, 0).fund(OWNER, TRX + fees - 1);
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> trx(to, "1"))
        .extracting("fix")
        .asString()
        .contains("0.000001 TRX");

    node.fund(OWNER, TRX + fees);
    TronPrepared payment = trx(to, "1");

    assertThat(payment.estimatedCostSun()).isEqualTo(fees);
    assertThat(notices(payment).contains("new-account")).isEqualTo(activates);
    confirm(payment);
    assertThat(node.balanceOf(OWNER)).isZero();
  }

  /** A token transfer has 345 bytes, and takes 65,000 energy. */
  @ParameterizedTest
  @CsvSource({
    "100, 600, 0, 6500000",
    "210, 600, 0, 13650000",
    "100, 344, 60000, 845000",
    "100, 0, 65000, 345000"
  })
  void tokens_needTheirFeesToTheSun(long price, long free, long energy, long fees) {
    node.parameter("getEnergyFee", price);
    node.resources(OWNER, free, 0, energy).fund(OWNER, fees - 1);
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> prepare(tokens("USDT", "1")))
        .hasMessageContaining("65000 energy");

    node.fund(OWNER, fees);
    TronPrepared payment = prepare(tokens("USDT", "1"));

    assertThat(payment.estimatedCostSun()).isEqualTo(fees);
    assertThat(notices(payment)).contains("thin-energy-margin");
    confirm(payment);
    assertThat(node.balanceOf(OWNER)).isZero();
  }

  @Test
  void theFeeLimit_mustCoverStakedEnergyToo() {
    node.resources(OWNER, 600, 0, 1_000_000).fund(OWNER, 0);

    assertFails(ErrorCode.FEE_TOO_LOW, () -> prepare(tokens("USDT", "1").feeLimitTrx("6.499999")));
    assertThat(notices(prepare(tokens("USDT", "1")))).doesNotContain("thin-energy-margin");
    assertThat(confirm(prepare(tokens("USDT", "1").feeLimitTrx("6.5"))).feeTrx()).contains("0");
  }

  @Test
  void anAccountThatIsNotActivated_cannotSendItsTokens() {
    String fresh =
        bridge()
            .pair(ChainFamily.TRON, AccountChoice.defaults().withIndex(1), false, Listener.SILENT)
            .get(0)
            .address();
    usdt.give(fresh, BigInteger.valueOf(1_000_000));

    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> prepare(tokens("USDT", "1").from(fresh)))
        .hasMessageContaining("not activated");
  }

  @Test
  void anAccountThatWasHandedOver_isRefused() {
    node.handOver(OWNER, PAYEE);

    assertFails(ErrorCode.WRONG_ACCOUNT, () -> trx(PAYEE, "1"));
  }

  @Test
  void trxToAContract_isNotedOrRefusedAsTheNetworkHasIt() {
    assertThat(notices(trx(TronGridStandIn.USDT, "1"))).contains("contract-recipient");

    node.parameter("getForbidTransferToContract", 1);
    assertFails(ErrorCode.WOULD_REVERT, () -> trx(TronGridStandIn.USDT, "1"));
  }

  @ParameterizedTest
  @CsvSource({"'', gives no reason", "'paused\nproven', \"paused\\u{a}proven\""})
  void aRevert_isRefusedWithItsReason(String reason, String shown) {
    usdt.revertWith(reason);

    assertFails(ErrorCode.WOULD_REVERT, () -> approve("1")).hasMessageContaining(shown);
  }

  @Test
  void aTokenThatDoesNothingAndReturnsFalse_isRefused() {
    node.token(UNLISTED, "ODD", 0).give(OWNER, BigInteger.TEN).declineQuietly();

    assertFails(ErrorCode.WOULD_REVERT, () -> prepare(tokens(UNLISTED, "1")));
  }

  @Test
  void moneyThatAnotherHandleSpent_stopsTheSendBeforeThePrompt() {
    TronPrepared coins = trx(PAYEE, "60");
    TronPrepared tokens = prepare(tokens("USDT", "30"));
    confirm(trx(PAYEE, "60"));
    confirm(prepare(tokens("USDT", "30")));

    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> send(coins));
    assertFails(ErrorCode.WOULD_REVERT, () -> send(tokens));
    assertThat(device.prompts()).isEqualTo(2);
  }

  @Test
  void energyThatRunsOutOnTheChain_failsTheHandle() {
    TronPrepared payment = prepare(tokens("USDT", "1").feeLimitTrx("7"));
    send(payment);
    node.parameter("getEnergyFee", 200);
    node.mine();

    ChainStatus mined = status(payment).onChain();
    assertThat(mined.receiptResult()).contains("OUT_OF_ENERGY");
    assertThat(mined.feeTrx()).contains("7");
    assertThat(state(payment)).isEqualTo(HandleState.FAILED);
  }
}
