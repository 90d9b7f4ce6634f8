package dev.signbridge.bridge.tron;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.Sent;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.bridge.handles.TransactionStatus;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.testsupport.TronHex;
import dev.signbridge.testsupport.TronToken;
import dev.signbridge.verify.Notice;
import dev.signbridge.virtual.VirtualLedger;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A paired virtual Ledger and a stand-in node, on a clock that stands still. */
abstract class TronFixture {
  static final String OWNER = TestSeed.FIRST_TRON_ADDRESS;
  static final String PAYEE = TronHex.OTHER_TEXT;
  static final String STRANGER = "TNJVzGqKBWkJxJB5XYSqGAwUTV15U24pPq";
  static final String UNLISTED = "TU3ymitEKCWQFtASkEeHaPb8NfZcJtCHLt";
  static final String KEY = "0f6d2c1e-secret-api-key";
  static final long TRX = 1_000_000;
  static final Clock CLOCK = Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC);

  @TempDir Path home;
  final VirtualLedger device = VirtualLedger.permissive();
  final TronGridStandIn node = new TronGridStandIn(CLOCK).fund(OWNER, 100 * TRX).fund(PAYEE, 0);
  final TronToken usdt =
      node.token(TronGridStandIn.USDT, "USDT", 6)
          .give(OWNER, BigInteger.valueOf(50_000_000))
          .give(PAYEE, BigInteger.ONE);

  @BeforeEach
  void pair() {
    node.requireKey(KEY);
    bridge().pair(ChainFamily.TRON, AccountChoice.defaults(), false, Listener.SILENT);
  }

  @AfterEach
  void stop() {
    node.close();
  }

  SignBridge bridge() {
    return SignBridge.builder(device)
        .home(home)
        .clock(CLOCK)
        .environment(Map.of("TRON_API_URL", node.url().toString(), "TRON_API_KEY", KEY))
        .build();
  }

  TronPrepared trx(String to, String amount) {
    return bridge().tron().prepareSend(new TronSendRequest(to, amount));
  }

  static TronTokenSendRequest tokens(String token, String amount) {
    return new TronTokenSendRequest(PAYEE, token, amount);
  }

  TronPrepared prepare(TronTokenSendRequest request) {
    return bridge().tron().prepareTokenSend(request);
  }

  TronPrepared approve(String amount) {
    return bridge().tron().prepareApprove(new TronApproveRequest("USDT", STRANGER, amount));
  }

  Sent send(TronPrepared payment) {
    SendRequest request = new SendRequest(payment.prepared().handle(), true);
    return bridge()
        .handles()
        .send(request.acceptRisk(payment.prepared().review().isRisky()), Listener.SILENT);
  }

  TransactionStatus status(TronPrepared payment) {
    return bridge().handles().status(new StatusRequest().handle(payment.prepared().handle()));
  }

  HandleState state(TronPrepared payment) {
    return bridge().handles().inspect(new HandleRequest(payment.prepared().handle())).state();
  }

  ChainStatus confirm(TronPrepared payment) {
    assertThat(send(payment).txHash()).isEqualTo(payment.txID());
    assertThat(status(payment).onChain().status()).isEqualTo(ChainStatus.Status.PENDING);
    node.mine();
    TransactionStatus status = status(payment);
    assertThat(status.state()).contains(HandleState.CONFIRMED);
    return status.onChain();
  }

  static List<String> notices(TronPrepared payment) {
    return payment.prepared().review().notices().stream().map(Notice::code).toList();
  }

  /** Calls a tool as the command line and MCP do, with arguments whose quotes are single. */
  JsonNode call(String tool, String arguments) {
    return Catalogue.find(tool)
        .orElseThrow()
        .call(bridge(), Json.parse(arguments.replace('\'', '"')), Listener.SILENT)
        .json();
  }
}
