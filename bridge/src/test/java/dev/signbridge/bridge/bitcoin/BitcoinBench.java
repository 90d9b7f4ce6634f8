package dev.signbridge.bridge.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.devices.PairRequest;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.bridge.handles.TransactionStatus;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.verify.Notice;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A paired virtual Ledger and a chain of its own. */
abstract class BitcoinBench {
  /** The P2WPKH example of BIP 173. */
  static final String STRANGER = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";

  final VirtualLedger ledger = VirtualLedger.withFactorySettings();
  @TempDir Path home;
  EsploraStandIn chain;
  SignBridge bridge;
  BitcoinTools tools;
  private String network;

  @BeforeEach
  void startOnMainnet() {
    startOn("mainnet");
  }

  @AfterEach
  void stop() {
    chain.close();
  }

  void startOn(String name) {
    network = name;
    chain = new EsploraStandIn(name);
    bridge =
        SignBridge.builder(ledger)
            .home(home)
            .environment(Map.of("BITCOIN_INDEXER_URL", chain.url().toString()))
            .build();
    tools = bridge.bitcoin();
    bridge.devices().pair(new PairRequest("btc").network(name), Listener.SILENT);
  }

  String address(String type, boolean change, int index) {
    return bridge
        .address(
            ChainFamily.BITCOIN,
            AccountChoice.defaults().withNetwork(network).withAddressType(type),
            change,
            index)
        .text();
  }

  String receive(int index) {
    return address("segwit", false, index);
  }

  String change(int index) {
    return address("segwit", true, index);
  }

  static BitcoinSendRequest pay(String amount) {
    return new BitcoinSendRequest(STRANGER, amount);
  }

  String send(PreparedBitcoin payment) {
    return bridge
        .handles()
        .send(new SendRequest(payment.prepared().handle(), true).acceptRisk(true), Listener.SILENT)
        .txHash();
  }

  TransactionStatus status(PreparedBitcoin payment) {
    return bridge.handles().status(new StatusRequest().handle(payment.prepared().handle()));
  }

  void cancel(PreparedBitcoin payment) {
    bridge.handles().cancel(new HandleRequest(payment.prepared().handle()));
  }

  void spendElsewhere(PreparedBitcoin payment) {
    Transaction ours = unsigned(payment);
    chain.inject(
        new Transaction(2, ours.inputs(), ours.outputs().subList(0, 1), 0).serialize().toHex());
  }

  Transaction lastBroadcast() {
    return Transaction.parse(Bytes.parseHex(chain.broadcasts().get(chain.broadcasts().size() - 1)));
  }

  static Transaction unsigned(PreparedBitcoin payment) {
    return Psbt.parseBase64(payment.psbtBase64()).unsignedTransaction();
  }

  static List<String> parents(PreparedBitcoin payment) {
    return unsigned(payment).inputs().stream().map(input -> input.outPoint().txid()).toList();
  }

  static long fee(PreparedBitcoin payment) {
    return payment.prepared().review().fee().orElseThrow().amount().longValueExact();
  }

  static List<String> notices(PreparedBitcoin payment) {
    return payment.prepared().review().notices().stream().map(Notice::code).toList();
  }
}
