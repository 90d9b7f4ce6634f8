package dev.signbridge.bridge.tron;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Pause;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.handles.Sent;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.testsupport.TronHex;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TronServiceFaultsTest extends TronFixture {
  private static final String BROKEN =
      "{\"Error\": \"class java.lang.NullPointerException : null\"}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "getblock",
        "getaccount",
        "getaccountresource",
        "getchainparameters",
        "triggerconstantcontract",
        "broadcasthex"
      })
  void aFailingMethod_givesStatus6AndKeepsTheHandle(String method) {
    TronPrepared payment = prepare(tokens("USDT", "1"));
    node.fail(method, 200, BROKEN);

    assertThat(
            catchThrowableOfType(SignBridgeException.class, () -> send(payment))
                .code()
                .exitStatus())
        .isEqualTo(6);
    node.mend();
    confirm(payment);
    assertThat(device.prompts()).isOne();
  }

  @Test
  void aStalledBroadcast_isFinishedByAnotherSend() {
    TronPrepared payment = trx(PAYEE, "1");
    node.stall("broadcasthex");
    CompletableFuture<Sent> stalled = CompletableFuture.supplyAsync(() -> send(payment));
    while (node.broadcasts().isEmpty() && !stalled.isDone()) {
      Pause.forMillis(10);
    }

    assertThat(call("history", "{}").findValue("outcomeUnknown").asBoolean()).isTrue();
    node.mend();
    assertThat(send(payment).txHash()).isEqualTo(stalled.join().txHash());
    confirm(payment);
    assertThat(node.balanceOf(PAYEE)).isEqualTo(TRX);
    assertThat(device.prompts()).isOne();
  }

  @Test
  void aFailedLookUp_isNeverAnEmptyAnswer() {
    TronPrepared payment = trx(PAYEE, "1");
    send(payment);
    node.advance(Duration.ofHours(2));
    node.fail(
        "gettransactioninfobyid", 200, "this API is closed because this node is a lite fullnode");
    node.fail("getaccount", 200, BROKEN);

    assertFails(ErrorCode.SERVICE_FAILED, () -> status(payment));
    assertThat(state(payment)).isEqualTo(HandleState.BROADCAST);
    assertFails(ErrorCode.SERVICE_FAILED, () -> call("get_tron_balance", "{}"));
  }

  @Test
  void aNodeThatKeepsNoReceipts_neverMakesAMinedPaymentExpire() {
    TronPrepared payment = trx(PAYEE, "1");
    send(payment);
    node.mine();
    node.advance(Duration.ofHours(2));
    node.fail("gettransactioninfobyid", 200, "{}");

    assertThat(status(payment).state()).contains(HandleState.BROADCAST);
  }

  @Test
  void aLyingTxid_isCaughtAndSendingAgainPaysOnce() {
    TronPrepared payment = trx(PAYEE, "1");
    node.lie("broadcasthex", reply -> reply.put("txid", "ab".repeat(32)));

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> send(payment))
        .hasMessageContaining("may have gone out");
    node.mend();
    confirm(payment);
    assertThat(node.broadcasts()).hasSize(2).containsOnly(node.broadcasts().get(0));
    assertThat(node.balanceOf(PAYEE)).isEqualTo(TRX);
    assertThat(device.prompts()).isOne();
  }

  @Test
  void lyingDecimals_areCaughtByTheAppsListOrTheCallersFigure() {
    node.token(TronGridStandIn.USDT, "USDT", 7).give(OWNER, BigInteger.TEN.pow(9));
    node.token(UNLISTED, "ODD", 7).give(OWNER, BigInteger.TEN.pow(9));

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> prepare(tokens("USDT", "1")));
    assertFails(ErrorCode.INVALID_ARGUMENT, () -> prepare(tokens(UNLISTED, "1").decimals(6)));
    node.token(UNLISTED, "ODD", Integer.MAX_VALUE);
    assertFails(ErrorCode.UNKNOWN_TOKEN, () -> prepare(tokens(UNLISTED, "1")));
  }

  @ParameterizedTest
  @ValueSource(ints = {-31, 31})
  void aNodeOutOfStepWithTheClock_isRefused(int minutes) {
    node.advance(Duration.ofMinutes(minutes));

    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> trx(PAYEE, "1"));
  }

  @Test
  void expiry_goesByTheChainsTime() {
    TronPrepared unsigned = trx(PAYEE, "1");
    TronPrepared lost = trx(PAYEE, "2");
    send(lost);
    node.dropPending();

    node.advance(Duration.ofMinutes(61));
    assertFails(ErrorCode.HANDLE_STALE, () -> send(unsigned));
    assertThat(status(lost).state()).contains(HandleState.BROADCAST);
    assertFails(ErrorCode.BROADCAST_UNKNOWN, () -> send(lost))
        .hasMessageContaining("Transaction expired");
    node.advance(Duration.ofMinutes(3));
    assertThat(status(lost).state()).contains(HandleState.EXPIRED);
    assertThat(device.prompts()).isOne();
  }

  @Test
  void theKey_isInNoErrorResultOrFile() throws IOException {
    TronPrepared payment = trx(PAYEE, "1");
    List<String> seen = new ArrayList<>();
    for (String words : List.of(KEY, TronHex.text("bad key " + KEY))) {
      node.fail(
          "broadcasthex", 200, "{\"code\": \"SIGERROR\", \"message\": \"%s\"}".formatted(words));
      seen.add(trace(() -> send(payment)));
      seen.add(
          call("get_tx_verification", "{'handle': '%s'}".formatted(payment.prepared().handle()))
              .toString());
    }
    usdt.revertWith(KEY);
    seen.add(trace(() -> approve("1")));
    node.requireKey("another");
    seen.add(trace(() -> trx(PAYEE, "1")));
    assertThat(seen).allMatch(text -> text.contains("***"));

    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        seen.add(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(seen).noneMatch(text -> text.contains(KEY) || text.contains(TronHex.text(KEY)));
  }

  private static String trace(Runnable failing) {
    StringWriter trace = new StringWriter();
    catchThrowableOfType(SignBridgeException.class, failing::run)
        .printStackTrace(new PrintWriter(trace));
    return trace.toString();
  }
}
