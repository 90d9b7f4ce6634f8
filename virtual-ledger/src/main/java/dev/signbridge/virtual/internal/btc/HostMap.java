package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.ledger.btc.internal.MerkleTree.HASH_BYTES;
import static dev.signbridge.virtual.internal.btc.Refusal.require;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.KeyType;
import dev.signbridge.psbt.OutPoint;
import dev.signbridge.psbt.OutputKey;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.Optional;
import java.util.function.Predicate;

/** One map of a version 2 PSBT, which stays with the host. Every read is a new question. */
record HostMap(Host host, Host.Tree keys, Host.Tree values) {
  static final int MAX_COIN_SCRIPT = 34;

  /** A key with the control block of the deepest script tree that a policy can have. */
  private static final int MAX_KEY = 34 + 32 * 8;

  private static final int MAX_COMMITMENT = 9 + 2 * HASH_BYTES;

  static HostMap read(Host host, ByteReader commitment) {
    long size = commitment.compactSize();
    return new HostMap(
        host,
        new Host.Tree(size, commitment.bytes(HASH_BYTES)),
        new Host.Tree(size, commitment.bytes(HASH_BYTES)));
  }

  /** Fetches a map of a list, and shows each key and its index to the visitor. */
  static HostMap open(Host host, Host.Tree maps, int index, KeyVisitor visitor) {
    return read(host, new ByteReader(host.element(maps, index, MAX_COMMITMENT))).walk(visitor);
  }

  interface KeyVisitor {
    KeyVisitor NONE = (map, key, index) -> {};

    void visit(HostMap map, Bytes key, int index);
  }

  /** Checks that the keys ascend, so that none has two values. */
  HostMap walk(KeyVisitor visitor) {
    Bytes previous = Bytes.EMPTY;
    for (int i = 0; i < keys.size(); i++) {
      Bytes key = host.element(keys, i, MAX_KEY);
      require(i == 0 || previous.compareTo(key) < 0);
      visitor.visit(this, key, i);
      previous = key;
    }
    return this;
  }

  /** As in the firmware, a value that is too long or badly proven counts as absent. */
  Optional<Bytes> find(KeyType type, int maxSize) {
    try {
      return host.indexOf(keys, Bytes.of(type.code())).stream()
          .mapToObj(index -> host.element(values, index, maxSize))
          .findFirst();
    } catch (Refusal | MalformedBytesException e) {
      return Optional.empty();
    }
  }

  Bytes get(KeyType type, int maxSize) {
    return find(type, maxSize).orElseThrow(Refusal::invalid);
  }

  long uint32(KeyType type) {
    return new ByteReader(get(type, 4)).uint32();
  }

  OutPoint outPoint() {
    Bytes hash = get(InputKey.PREVIOUS_TXID, HASH_BYTES);
    require(hash.size() == HASH_BYTES);
    return OutPoint.ofHash(hash, uint32(InputKey.OUTPUT_INDEX));
  }

  long sequence() {
    return find(InputKey.SEQUENCE, 4)
        .filter(value -> value.size() == 4)
        .map(value -> new ByteReader(value).uint32())
        .orElse(TxIn.FINAL_SEQUENCE);
  }

  Optional<TxOut> witnessUtxo() {
    return find(InputKey.WITNESS_UTXO, 9 + MAX_COIN_SCRIPT)
        .map(value -> ByteReader.readAll(value, in -> new TxOut(amount(in), in.sizedBytes())));
  }

  /** Returns the coin in the previous transaction, if that passes the check. */
  Optional<TxOut> previousOutput(Predicate<Transaction> check) {
    try {
      long index = uint32(InputKey.OUTPUT_INDEX);
      return find(InputKey.NON_WITNESS_UTXO, Transaction.MAX_SIZE)
          .map(Transaction::parse)
          .filter(previous -> index < previous.outputs().size() && check.test(previous))
          .map(previous -> previous.outputs().get((int) index))
          .filter(coin -> coin.script().size() <= MAX_COIN_SCRIPT);
    } catch (Refusal | MalformedBytesException e) {
      return Optional.empty();
    }
  }

  TxOut txOut() {
    return new TxOut(
        amount(new ByteReader(get(OutputKey.AMOUNT, 8))),
        get(OutputKey.SCRIPT, ScriptText.MAX_SCRIPT_BYTES));
  }

  private static long amount(ByteReader in) {
    long amount = in.int64();
    require(amount >= 0 && amount <= TxOut.MAX_AMOUNT);
    return amount;
  }
}
