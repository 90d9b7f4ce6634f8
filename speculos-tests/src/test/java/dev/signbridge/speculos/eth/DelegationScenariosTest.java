package dev.signbridge.speculos.eth;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.delegation.AuthorizationRequest;
import dev.signbridge.bridge.delegation.Authorized;
import dev.signbridge.bridge.delegation.DelegationTools;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.ledger.eth.Authorization;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.virtual.VirtualLedger;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DelegationScenariosTest extends ScenarioSuite {
  private static final String LISTED = "0x4Cd241E8d1510e30b2076397afc7508Ae59C66c9";
  private static final String ME = TestSeed.FIRST_EVM_ADDRESS;

  @Override
  protected List<Scenario> scenarios() {
    return List.of(
        enabled("on ethereum", run -> authorize(run, delegating(1, 0))),
        enabled("on all chains", run -> authorize(run, delegating(0, 128))),
        enabled(
            "on an unknown chain",
            run -> authorize(run, delegating(987_654_321_012L, Long.MAX_VALUE))),
        enabled("on rootstock", run -> authorize(run, delegating(30, 1))),
        enabled("revoked", run -> authorize(run, AuthorizationRequest.of(8453, 7).revoke(true))),
        enabled("to an unlisted contract", DelegationScenariosTest::unlisted),
        enabled(
            "in a transaction",
            run -> {
              SignResult result = run.sign(carrying(authorize(run, delegating(1, 1)), 0));
              assertThat(result.review().mode()).isEqualTo(Mode.OPAQUE);
              run.result("transaction", result.signedTransaction().orElseThrow());
            }),
        Scenario.of(
                EthereumUi.INSTANCE,
                "delegation with the setting off",
                run -> assertFails(ErrorCode.SETTING_OFF, () -> authorize(run, delegating(1, 0))))
            .onFreshEmulator());
  }

  @Test
  void anvilAppliesADelegationAndItsRevocation(@TempDir Path home) {
    SignBridge bridge = SignBridge.builder(VirtualLedger.permissive()).home(home).build();
    try (Anvil anvil = Anvil.start(1)) {
      anvil.setBalance(ME, BigInteger.TEN.pow(18));
      anvil.mine(signed(bridge, delegating(1, 1), 0));
      assertThat(anvil.call("eth_getCode", ME, "latest").asText())
          .isEqualToIgnoringCase("0xef0100" + LISTED.substring(2));
      anvil.mine(signed(bridge, AuthorizationRequest.of(0, 3).revoke(true), 2));
      assertThat(anvil.call("eth_getCode", ME, "latest").asText()).isEqualTo("0x");
    }
    assertFails(ErrorCode.REVIEW_FAILED, () -> signed(bridge, delegating(1, 4), 4))
        .hasMessageContaining("be 5");
    assertFails(ErrorCode.REVIEW_FAILED, () -> signed(bridge, delegating(10, 5), 4))
        .hasMessageContaining("chain 10");
  }

  @Test
  void theOwnersRulesHoldADelegationAndNotARevocation(@TempDir Path home) throws Exception {
    SignBridge.Builder builder = SignBridge.builder(VirtualLedger.permissive()).home(home);
    SignBridge owner = builder.build();
    DelegationTools agent = builder.caller(Caller.AGENT).build().delegation();
    assertFails(
        ErrorCode.RISK_NOT_ACCEPTED,
        () -> owner.delegation().sign(delegating(1, 1).acceptRisk(false), Listener.SILENT));
    assertFails(ErrorCode.REFUSED_BY_RULES, () -> agent.sign(delegating(1, 1), Listener.SILENT));
    TransactionFile carried =
        TransactionFile.of(carrying(owner.delegation().sign(delegating(1, 1), Listener.SILENT), 0));
    String limit = "[rules.limits.ethereum]\nETH = { per_day = '1' }";
    for (String rule :
        List.of(limit, "allowed_recipients = ['%s']".formatted(ME), "allowed_delegates = []")) {
      Files.writeString(home.resolve("config.toml"), "[rules]\n" + rule);
      for (int chain : List.of(0, 1)) {
        assertFails(
            ErrorCode.REFUSED_BY_RULES,
            () -> owner.delegation().sign(delegating(chain, 1), Listener.SILENT));
      }
      assertFails(
          ErrorCode.REFUSED_BY_RULES, owner.review(carried, SignOptions.defaults())::requirePassed);
      assertThat(owner.delegation().review(AuthorizationRequest.of(1, 1).revoke(true)).refusal())
          .isEmpty();
    }
    Files.writeString(
        home.resolve("config.toml"),
        "[rules]\nmcp_tools = ['delegation']\nallowed_delegates = ['%s']\n%s"
            .formatted(LISTED, limit));
    assertThat(agent.sign(delegating(1, 1), Listener.SILENT).authority()).isEqualTo(ME);
  }

  private static String signed(SignBridge bridge, AuthorizationRequest request, int nonce) {
    TransactionFile file =
        TransactionFile.of(carrying(bridge.delegation().sign(request, Listener.SILENT), nonce));
    String json =
        bridge
            .sign(file, SignOptions.defaults().withAcceptRisk(true), Listener.SILENT)
            .signedTransaction()
            .orElseThrow();
    assertFails(ErrorCode.ALREADY_SIGNED, () -> EvmTransaction.parse(Bytes.parseHex(json)));
    return json;
  }

  private static String carrying(Authorized signed, int nonce) {
    return """
        {"chainId": 1, "nonce": %d, "to": "%s", "gas": 100000, "maxFeePerGas": 9000000000,
         "maxPriorityFeePerGas": 1, "authorizationList": [%s]}"""
        .formatted(nonce, ME, ResultJson.of(signed.authorization()).json());
  }

  private static void unlisted(Run run) {
    assertFails(ErrorCode.DEVICE_WOULD_REFUSE, () -> authorize(run, delegating(1, 0).delegate(ME)));
    try (DeviceSession session = DeviceSession.open(run.device(), instruction -> {})) {
      EvmAddress me = EvmAddress.parse(ME);
      Authorization terms = new Authorization(BigInteger.ONE, me, BigInteger.ZERO);
      assertFails(
          ErrorCode.DEVICE_REFUSED,
          () -> EthereumApp.open(session).sign(EthereumApp.accountPath(0), me, terms));
    }
  }

  private static Authorized authorize(Run run, AuthorizationRequest request) {
    Authorized signed = run.bridge().delegation().sign(request, Listener.SILENT);
    run.predict(Screens.of(signed.review()));
    run.result("authorization", signed.rlp());
    return signed;
  }

  private static AuthorizationRequest delegating(long chainId, long nonce) {
    return AuthorizationRequest.of(chainId, nonce).delegate(LISTED).acceptRisk(true);
  }

  private static Scenario enabled(String name, Consumer<Run> body) {
    return Scenario.of(EthereumUi.INSTANCE, "delegation " + name, body)
        .with(AppSetting.SMART_ACCOUNTS);
  }
}
