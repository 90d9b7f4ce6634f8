package dev.signbridge.speculos.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.Taproot;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.OutPoint;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.virtual.internal.SeedKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Builds a PSBT of the test seed, with invented previous transactions. */
public final class Payment {
  static final Bytes SEED = Bytes.parseHex(TestSeed.FINGERPRINT);
  static final Bytes OTHER_SEED = Bytes.parseHex("0badc0de");
  static final Bytes STRANGER = Scripts.wpkh(key(KeyPath.of(7)));

  private final Network network;
  private final List<Transaction> parents = new ArrayList<>();
  private final List<UnaryOperator<PsbtInput>> inputEdits = new ArrayList<>();
  private final List<TxOut> outputs = new ArrayList<>();
  private final List<UnaryOperator<PsbtOutput>> outputEdits = new ArrayList<>();
  private long version = 2;
  private long sequence = 0xfffffffdL;
  private long lockTime;

  Payment(Network network) {
    this.network = network;
  }

  public static Payment mainnet() {
    return new Payment(Network.MAINNET);
  }

  /** Returns a coin of 1,000,000 sat that pays 600,000 to a stranger and a fee of 1,000. */
  static Payment ordinary(AddressType type, Network network) {
    return new Payment(network).spend(type, 1_000_000).pay(600_000).change(type, 399_000);
  }

  static Payment ordinary(AddressType type) {
    return ordinary(type, Network.MAINNET);
  }

  static Bytes key(KeyPath path) {
    return Bytes.copyOf(SeedKeys.at(path).getPubKey());
  }

  /** The tweak bypasses the product's memory of tweaks, which would flatter the benchmark. */
  static Bytes script(KeyPath path) {
    return type(path) == AddressType.TAPROOT
        ? Bytes.concat(Bytes.of(0x51, 32), Taproot.outputKey(key(path).slice(1), Bytes.EMPTY))
        : type(path).script(key(path));
  }

  static Derivation origin(KeyPath path) {
    Bytes key = key(path);
    return new Derivation(type(path) == AddressType.TAPROOT ? key.slice(1) : key, SEED, path);
  }

  Payment spend(AddressType type, long amount) {
    return spend(type.accountPath(network, 0).append(0, parents.size()), amount);
  }

  public Payment spend(KeyPath path, long amount) {
    spend(script(path), amount).input(input -> input.withDerivation(origin(path)));
    return type(path) == AddressType.NESTED_SEGWIT
        ? input(input -> input.withRedeemScript(Scripts.wpkh(key(path))))
        : this;
  }

  /** Spends a coin with no derivation. */
  Payment spend(Bytes script, long amount) {
    TxOut coin = new TxOut(amount, script);
    OutPoint source = new OutPoint("11".repeat(32), parents.size());
    TxIn signed = new TxIn(source, Bytes.EMPTY, 0, List.of(Bytes.copyOf(new byte[64])));
    Transaction parent =
        new Transaction(2, List.of(signed), List.of(new TxOut(1_000, STRANGER), coin), 0);
    parents.add(parent);
    inputEdits.add(input -> input.withPreviousTransaction(parent));
    return coin.type() == ScriptType.P2PKH ? this : input(input -> input.withWitnessUtxo(coin));
  }

  /** Changes the input that was added last. */
  Payment input(UnaryOperator<PsbtInput> edit) {
    return editLast(inputEdits, edit);
  }

  Payment without(InputKey... fields) {
    return input(input -> input.without(fields));
  }

  Payment sighash(int type) {
    return input(input -> input.withSighashType(type));
  }

  public Payment pay(long amount) {
    return pay(STRANGER, amount);
  }

  Payment pay(Bytes script, long amount) {
    outputs.add(new TxOut(amount, script));
    outputEdits.add(UnaryOperator.identity());
    return this;
  }

  Payment pay(KeyPath own, long amount) {
    return pay(script(own), amount).claim(origin(own));
  }

  public Payment change(AddressType type, long amount) {
    return pay(type.accountPath(network, 0).append(1, outputs.size()), amount);
  }

  /** Adds a derivation, true or not, to the output that was added last. */
  Payment claim(Derivation origin) {
    return editLast(outputEdits, output -> output.withDerivation(origin));
  }

  Payment repeat(int times, Consumer<Payment> step) {
    IntStream.range(0, times).forEach(i -> step.accept(this));
    return this;
  }

  Payment timing(long version, long sequence, long lockTime) {
    this.version = version;
    this.sequence = sequence;
    this.lockTime = lockTime;
    return this;
  }

  List<Transaction> parents() {
    return List.copyOf(parents);
  }

  Psbt psbt() {
    List<TxIn> inputs =
        parents.stream().map(p -> TxIn.unsigned(new OutPoint(p.txid(), 1), sequence)).toList();
    return Psbt.create(new Transaction(version, inputs, outputs, lockTime))
        .updateInputs(input -> inputEdits.get(input.index()).apply(input))
        .updateOutputs(output -> outputEdits.get(output.index()).apply(output));
  }

  public String base64() {
    return psbt().toBase64();
  }

  private <T> Payment editLast(List<UnaryOperator<T>> edits, UnaryOperator<T> edit) {
    UnaryOperator<T> earlier = edits.remove(edits.size() - 1);
    edits.add(value -> edit.apply(earlier.apply(value)));
    return this;
  }

  private static AddressType type(KeyPath path) {
    return AddressType.ofPath(path).orElseThrow();
  }
}
