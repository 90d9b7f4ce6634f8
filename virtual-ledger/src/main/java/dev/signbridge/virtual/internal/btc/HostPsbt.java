package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.ledger.btc.internal.MerkleTree.HASH_BYTES;
import static dev.signbridge.virtual.internal.btc.Refusal.require;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.GlobalKey;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.virtual.internal.btc.HostMap.KeyVisitor;
import dev.signbridge.virtual.internal.btc.Refusal.Detail;
import java.util.List;
import java.util.stream.IntStream;

/** What a signing command commits to. The lock time is the fallback, whatever inputs require. */
record HostPsbt(Policy policy, long version, long lockTime, Host.Tree inputs, Host.Tree outputs) {
  private static final int MAX_INPUTS_OR_OUTPUTS = 512;

  private record Request(
      HostMap global, Host.Tree inputs, Host.Tree outputs, Bytes id, Bytes proof) {}

  static HostPsbt open(Host host, Network network, Bytes data) {
    Request request =
        Refusal.arguments(
            data,
            in ->
                new Request(
                    HostMap.read(host, in),
                    maps(in),
                    maps(in),
                    in.bytes(HASH_BYTES),
                    in.bytes(HASH_BYTES)));
    HostMap global = request.global().walk(KeyVisitor.NONE);
    long version = global.uint32(GlobalKey.TX_VERSION);
    long lockTime =
        global
            .find(GlobalKey.FALLBACK_LOCKTIME, 9)
            .map(value -> ByteReader.readAll(value, ByteReader::uint32))
            .orElse(0L);
    boolean registered = Policy.isRegistered(request.id(), request.proof());
    Policy policy = Policy.fetch(host, network, request.id());
    if (!registered) {
      require(policy.isDefault(), Detail.POLICY_NOT_DEFAULT);
      require(policy.name().isEmpty(), Detail.DEFAULT_POLICY_NAMED);
    }
    return new HostPsbt(policy, version, lockTime, request.inputs(), request.outputs());
  }

  HostMap input(int index, KeyVisitor visitor) {
    return HostMap.open(policy.host(), inputs, index, visitor);
  }

  HostMap output(int index, KeyVisitor visitor) {
    return HostMap.open(policy.host(), outputs, index, visitor);
  }

  TxOut txOut(int index) {
    return output(index, KeyVisitor.NONE).txOut();
  }

  List<TxOut> txOuts() {
    return IntStream.range(0, outputs.size()).mapToObj(this::txOut).toList();
  }

  private static Host.Tree maps(ByteReader in) {
    Host.Tree maps = new Host.Tree(in.compactSize(), in.bytes(HASH_BYTES));
    Refusal.requireSupported(maps.size() <= MAX_INPUTS_OR_OUTPUTS);
    return maps;
  }
}
