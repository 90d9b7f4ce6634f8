package dev.signbridge.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.virtual.VirtualLedger;
import dev.signbridge.virtual.VirtualLedgerServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(VirtualLedgerExtension.class)
class VirtualLedgerExtensionTest {
  private static final JsonNode PAYMENT =
      FirmwareVectors.named("ethereum", "ether transfer, EIP-1559");
  private static final List<Path> HOMES = new ArrayList<>();
  private static final List<VirtualLedgerServer> SERVERS = new ArrayList<>();

  private VirtualLedger givenBeforehand;

  @BeforeEach
  void keep(VirtualLedger ledger, TemporaryHome home) {
    givenBeforehand = ledger;
    HOMES.add(home.path());
  }

  @AfterAll
  static void nothingIsLeft() {
    assertThat(HOMES).doesNotHaveDuplicates().noneMatch(Files::exists);
    VirtualLedger other = VirtualLedger.withFactorySettings();
    SERVERS.forEach(server -> other.serve(server.port()).close());
  }

  @RepeatedTest(2)
  void eachTestStartsAfresh(VirtualLedger ledger, SignBridge bridge) {
    assertThat(ledger).isSameAs(givenBeforehand);
    assertThat(bridge.accounts()).isEmpty();
    bridge.pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);

    assertThat(sign(bridge).signedTransaction()).contains(PAYMENT.get("signed").asText());
    assertThat(ledger.prompts()).isOne();
    ledger.lock();
  }

  @Test
  void theBridgeFollowsTheHomesRules(SignBridge bridge, TemporaryHome home) {
    home.configure("[rules]\nallowed_recipients = []");

    assertThatThrownBy(() -> sign(bridge))
        .isInstanceOfSatisfying(
            SignBridgeException.class,
            e -> assertThat(e.code()).isEqualTo(ErrorCode.REFUSED_BY_RULES));
  }

  @Test
  void theServerServesTheSameDevice(
      VirtualLedger ledger, VirtualLedgerServer server, TemporaryHome home) {
    SERVERS.add(server);
    SignBridge overTcp = SignBridge.builder(server.device()).home(home.path()).build();

    assertThat(sign(overTcp).signedTransaction()).contains(PAYMENT.get("signed").asText());
    assertThat(ledger.prompts()).isOne();
  }

  private static SignResult sign(SignBridge bridge) {
    return bridge.sign(
        TransactionFile.of(PAYMENT.get("unsigned").asText()),
        SignOptions.defaults(),
        Listener.SILENT);
  }
}
