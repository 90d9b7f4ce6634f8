package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.Sent;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.EvmNodeStandIn;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.verify.Notice;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A paired virtual Ledger with 10 ETH, 100 USDC and 100 USDT, whose node's address holds a key. */
abstract class OnAnvil {
  static final String KEY = "s3cr3tk3y0f7h3n0d3";
  static final String BOB = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  static final String OTHER_TOKEN = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";
  static final BigInteger ETHER = BigInteger.TEN.pow(18);

  static Anvil anvil;

  final VirtualLedger ledger = VirtualLedger.permissive();
  @TempDir Path home;
  EvmNodeStandIn node;
  SignBridge bridge;
  EvmTools evm;
  String me;
  TestToken usdc;
  TestToken usdt;
  private String snapshot;

  @BeforeAll
  static void startAnvil() {
    anvil = Anvil.start(1);
  }

  @AfterAll
  static void stopAnvil() {
    Optional.ofNullable(anvil).ifPresent(Anvil::close);
  }

  @BeforeEach
  void pairAndFund() {
    snapshot = anvil.call("evm_snapshot").asText();
    node = EvmNodeStandIn.before(anvil);
    String url = node.server().url("/v3/" + KEY + "?token=" + KEY).toString();
    bridge =
        SignBridge.builder(ledger)
            .home(home)
            .environment(Map.of("ETHEREUM_RPC_URL", url, "BASE_RPC_URL", url))
            .build();
    evm = bridge.evm();
    me =
        bridge
            .pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT)
            .get(0)
            .address();
    anvil.setBalance(me, ETHER.multiply(BigInteger.TEN));
    usdc = TestToken.usdc(anvil).setBalance(me, 100_000_000);
    usdt = TestToken.usdt(anvil).setBalance(me, 100_000_000);
  }

  @AfterEach
  void rewind() {
    node.close();
    anvil.call("anvil_dropAllTransactions");
    anvil.call("evm_setAutomine", true);
    anvil.call("evm_revert", snapshot);
  }

  PreparedEvm pay(String amount) {
    return evm.prepareNativeSend(new NativeSendRequest(BOB, amount));
  }

  PreparedEvm pay(String token, String amount) {
    return evm.prepareTokenSend(new TokenSendRequest(token, BOB, amount));
  }

  PreparedEvm approve(String token, String amount) {
    return evm.prepareTokenApprove(new TokenApproveRequest(token, BOB, amount));
  }

  Preview refresh(PreparedEvm prepared) {
    return evm.preview(new PreviewRequest(id(prepared)).refresh(true));
  }

  Sent send(String handle) {
    return bridge.handles().send(new SendRequest(handle, true), Listener.SILENT);
  }

  /** Sends, and has a block made, since anvil's own comes a moment after its answer. */
  Sent mine(String handle) {
    Sent sent = send(handle);
    anvil.call("evm_mine");
    return sent;
  }

  ChainStatus.Status status(String txid) {
    return bridge.handles().status(new StatusRequest().txHash(txid)).onChain().status();
  }

  HandleState state(PreparedEvm prepared) {
    return bridge.handles().inspect(new HandleRequest(id(prepared))).state();
  }

  void configure(String toml) throws IOException {
    Files.writeString(home.resolve("config.toml"), toml);
  }

  static String id(PreparedEvm prepared) {
    return prepared.prepared().handle();
  }

  static List<String> notices(Prepared prepared) {
    return prepared.review().notices().stream().map(Notice::code).toList();
  }
}
