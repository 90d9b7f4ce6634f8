package dev.signbridge.bridge.evm;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.Sent;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvmNoncesTest extends OnAnvil {
  @Test
  void liveHandlesShareNoNonce() {
    assertThat(IntStream.range(0, 6).parallel().mapToObj(i -> pay("0.1").pinned().nonce()).toList())
        .containsExactlyInAnyOrder(0L, 1L, 2L, 3L, 4L, 5L);
  }

  @Test
  void aHandleWaitsForTheOneBeforeIt() {
    PreparedEvm first = pay("1");
    PreparedEvm second = pay("2");

    assertThat(notices(first.prepared())).doesNotContain("nonce-waits");
    assertThat(notices(second.prepared())).contains("nonce-waits");
    assertFails(ErrorCode.PREVIOUS_STEP_PENDING, () -> send(id(second)))
        .hasMessageContaining(id(first));
    assertThat(ledger.prompts()).isZero();
    send(id(first));
    mine(id(second));
    assertThat(anvil.balance(BOB)).isEqualTo(ETHER.multiply(BigInteger.valueOf(3)));
  }

  @Test
  void aRefreshClosesTheGapThatACancelLeaves() {
    PreparedEvm first = pay("1");
    PreparedEvm second = pay("USDC", "2");
    bridge.handles().cancel(new HandleRequest(id(first)));
    assertFails(ErrorCode.PREVIOUS_STEP_PENDING, () -> send(id(second)));

    Preview fresh = refresh(second);
    assertThat(fresh.pinned().nonce()).isZero();
    assertThat(notices(fresh.prepared())).doesNotContain("nonce-waits", "nonce-was-used");
    mine(fresh.prepared().handle());
    assertThat(usdc.balance(BOB)).isEqualTo(2_000_000);
  }

  @Test
  void aNonceThatAnotherWalletUsedNeedsARefreshWhichVoidsTheOldToken() {
    PreparedEvm prepared = pay("1");
    Preview before = evm.preview(new PreviewRequest(id(prepared)));
    assertThat(before.preSignHash()).isEqualTo(prepared.preSignHash());
    anvil.call("anvil_setNonce", me, "0x3");
    assertFails(ErrorCode.HANDLE_STALE, () -> send(id(prepared)))
        .extracting("fix")
        .asString()
        .startsWith("First check")
        .contains("this same payment");
    assertFails(ErrorCode.HANDLE_STALE, () -> evm.preview(new PreviewRequest(id(prepared))));

    Preview after = refresh(prepared);
    assertThat(after.pinned().nonce()).isEqualTo(3);
    assertThat(notices(after.prepared())).contains("nonce-was-used");
    assertThat(evm.preview(new PreviewRequest(id(prepared))).previewToken())
        .isEqualTo(after.previewToken());
    assertFails(ErrorCode.HANDLE_CANCELLED, () -> send(id(prepared)));
    assertFails(ErrorCode.HANDLE_STALE, () -> sendPreviewed(prepared, before));
    assertThat(sendPreviewed(prepared, after).preSignHash()).contains(after.preSignHash());
    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void aSignedHandleKeepsItsBytesAndEndsWhenItsNonceIsTaken() {
    PreparedEvm prepared = pay("1");
    String txid = bridge.handles().sign(id(prepared), false, Listener.SILENT).txid().orElseThrow();
    assertFails(ErrorCode.HANDLE_USED, () -> refresh(prepared));

    anvil.call("anvil_setNonce", me, "0x1");
    assertFails(ErrorCode.BROADCAST_UNKNOWN, () -> send(id(prepared)));
    assertThat(status(txid)).isEqualTo(ChainStatus.Status.UNKNOWN);
    assertThat(state(prepared)).isEqualTo(HandleState.REPLACED);
  }

  @Test
  void approvesChangesAndRevokesInOneStepEach() {
    for (String amount : List.of("5", "unlimited", "0")) {
      PreparedEvm prepared = approve("USDC", amount);
      mine(id(prepared));

      assertThat(prepared.next()).isEmpty();
      assertThat(prepared.decoded().args()).containsEntry("amount", amount);
      assertThat(notices(prepared.prepared()).contains("spender-not-a-contract"))
          .isEqualTo(!amount.equals("0"));
      assertThat(usdc.allowance(me, BOB).toString(16))
          .isEqualTo(Map.of("5", "4c4b40", "unlimited", "f".repeat(64), "0", "0").get(amount));
    }
  }

  @Test
  void usdtIsResetBeforeItsAllowanceChanges() {
    mine(id(approve("USDT", "5")));
    PreparedEvm reset = approve("USDT", "unlimited");
    PreparedEvm approval = reset.next().orElseThrow();

    assertThat(List.of(reset.pinned().nonce(), approval.pinned().nonce())).containsExactly(1L, 2L);
    assertFails(ErrorCode.PREVIOUS_STEP_PENDING, () -> send(id(approval)));
    assertThat(evm.preview(new PreviewRequest(id(approval))).preSignHash())
        .isEqualTo(approval.preSignHash());
    assertThat(mine(id(reset)).nextHandle()).contains(id(approval));
    assertThat(usdt.allowance(me, BOB)).isZero();
    mine(id(approval));
    assertThat(usdt.allowance(me, BOB).bitCount()).isEqualTo(256);
  }

  @Test
  void aChainSkipsAHoleThatIsTooSmallAndKeepsItsNoncesWhenRefreshed() {
    mine(id(approve("USDT", "5")));
    PreparedEvm hole = pay("1");
    PreparedEvm between = pay("1");
    bridge.handles().cancel(new HandleRequest(id(hole)));
    PreparedEvm reset = approve("USDT", "7");

    Preview second = refresh(reset.next().orElseThrow());
    Preview first = refresh(reset);
    assertThat(List.of(first.pinned().nonce(), second.pinned().nonce())).containsExactly(3L, 4L);
    mine(id(pay("1")));
    mine(id(between));
    assertThat(mine(first.prepared().handle()).nextHandle()).contains(second.prepared().handle());
    mine(refresh(reset.next().orElseThrow()).prepared().handle());
    assertThat(usdt.allowance(me, BOB)).isEqualTo(7_000_000);
  }

  @Test
  void aChainWhoseNonceWasUsedCannotBeRefreshed() {
    mine(id(approve("USDT", "5")));
    PreparedEvm reset = approve("USDT", "7");
    anvil.call("anvil_setNonce", me, "0x2");

    assertFails(ErrorCode.HANDLE_STALE, () -> refresh(reset))
        .extracting("fix")
        .asString()
        .contains("this same payment")
        .doesNotContain("preview_send");
  }

  private Sent sendPreviewed(PreparedEvm prepared, Preview preview) {
    return bridge
        .handles()
        .send(
            new SendRequest(id(prepared), true).previewToken(preview.previewToken()),
            Listener.SILENT);
  }
}
