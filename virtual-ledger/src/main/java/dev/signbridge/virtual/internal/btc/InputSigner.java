package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.virtual.internal.btc.Refusal.require;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.internal.Taproot;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.psbt.SignatureHashes;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.virtual.internal.SeedKeys;
import dev.signbridge.virtual.internal.btc.HostMap.KeyVisitor;
import dev.signbridge.virtual.internal.btc.Refusal.Detail;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Signs the inputs that an {@link Inspection} found. The firmware has no room for the transaction
 * and fetches its parts again for each input; where a result is dropped here, that is the reason.
 */
final class InputSigner {
  private final HostPsbt psbt;
  private final List<Policy.OwnKey> ownKeys;
  private final boolean namesKey;
  private final SignatureHashes hashes;

  /**
   * Fetches the whole transaction.
   *
   * @param namesKey whether a signature comes with its key, as it does from protocol version 1
   */
  InputSigner(HostPsbt psbt, List<Policy.OwnKey> ownKeys, boolean namesKey) {
    this.psbt = psbt;
    this.ownKeys = ownKeys;
    this.namesKey = namesKey;
    List<TxIn> inputs = eachInput(psbt, InputSigner::txIn);
    Transaction unsigned = new Transaction(psbt.version(), inputs, psbt.txOuts(), psbt.lockTime());
    List<TxOut> coins =
        eachInput(psbt, input -> input.witnessUtxo().orElseGet(() -> previousOutput(input)));
    hashes = new SignatureHashes(unsigned, coins::get);
  }

  void sign(Policy.OwnKey key, List<Integer> inputs) {
    psbt.policy()
        .ownKey(key.use())
        .ifPresent(account -> inputs.forEach(index -> signInput(account, index)));
  }

  private void signInput(Policy.OwnKey account, int index) {
    Claims claims = Claims.ofInput(ownKeys);
    HostMap input = psbt.input(index, claims);
    AddressType type = psbt.policy().template().type();
    int usual = type == AddressType.TAPROOT ? Sighash.DEFAULT : Sighash.ALL;
    int sighash =
        claims.has(InputKey.SIGHASH_TYPE) ? (int) input.uint32(InputKey.SIGHASH_TYPE) : usual;
    Optional<Bytes> leaf =
        psbt.policy().template().leafOf(account.use()).map(claims.scripts(psbt.policy())::hash);
    Bytes digest =
        switch (type) {
          case LEGACY -> hashes.legacy(index, legacyScriptCode(index, input, claims), sighash);
          case NESTED_SEGWIT, SEGWIT -> segwitDigest(index, input, claims, sighash);
          case TAPROOT -> taprootDigest(index, input, claims, leaf, sighash);
        };
    if ((sighash & ~Sighash.ANYONECANPAY) == Sighash.SINGLE) {
      psbt.txOut(index);
    }
    KeyPath path = claims.below(account);
    Bytes key = Keys.publicKey(path);
    if (leaf.isPresent()) {
      handOver(
          index,
          Bytes.concat(key.slice(1), leaf.get()),
          Keys.signSchnorr(path, Optional.empty(), digest),
          sighash);
    } else if (type == AddressType.TAPROOT) {
      Bytes root = claims.scripts(psbt.policy()).merkleRoot();
      handOver(
          index,
          Taproot.outputKey(key.slice(1), root),
          Keys.signSchnorr(path, Optional.of(root), digest),
          sighash);
    } else {
      handOver(index, key, Bytes.copyOf(SeedKeys.sign(path, digest).encodeToDER()), sighash);
    }
  }

  /** The firmware signs a redeem script unchecked, if a legacy input has one. */
  private Bytes legacyScriptCode(int index, HostMap input, Claims claims) {
    Bytes scriptCode = previousOutput(input).script();
    for (int i = 0; i < psbt.inputs().size(); i++) {
      HostMap other = i == index ? input : psbt.input(i, KeyVisitor.NONE);
      other.outPoint();
      if (i == index && claims.has(InputKey.REDEEM_SCRIPT)) {
        scriptCode = input.get(InputKey.REDEEM_SCRIPT, Transaction.MAX_SIZE);
      }
      other.sequence();
    }
    psbt.txOuts();
    return scriptCode;
  }

  private Bytes segwitDigest(int index, HostMap input, Claims claims, int sighash) {
    Bytes program = witnessProgram(input, claims);
    input.outPoint();
    Bytes scriptCode = segwitScriptCode(input, program);
    input.witnessUtxo();
    input.sequence();
    return hashes.segwit(index, scriptCode, sighash);
  }

  private Bytes taprootDigest(
      int index, HostMap input, Claims claims, Optional<Bytes> leaf, int sighash) {
    witnessProgram(input, claims);
    if ((sighash & Sighash.ANYONECANPAY) != 0) {
      input.outPoint();
      input.witnessUtxo();
      input.sequence();
    }
    return leaf.map(hash -> hashes.taprootScriptPath(index, hash, sighash))
        .orElseGet(() -> hashes.taprootKeyPath(index, sighash));
  }

  private void handOver(int index, Bytes key, Bytes signature, int sighash) {
    ByteWriter result = new ByteWriter().compactSize(index);
    if (namesKey) {
      result.sizedBytes(key);
    }
    result.bytes(signature).bytes(sighash == Sighash.DEFAULT ? Bytes.EMPTY : Bytes.of(sighash));
    psbt.policy().host().handOver(result.toBytes());
  }

  private static Bytes witnessProgram(HostMap input, Claims claims) {
    Bytes script = input.witnessUtxo().orElseThrow(Refusal::invalid).script();
    if (!claims.has(InputKey.REDEEM_SCRIPT)) {
      return script;
    }
    Bytes redeemScript = input.get(InputKey.REDEEM_SCRIPT, HostMap.MAX_COIN_SCRIPT);
    require(Scripts.sh(redeemScript).equals(script), Detail.WRONG_REDEEM_SCRIPT);
    return redeemScript;
  }

  private static Bytes segwitScriptCode(HostMap input, Bytes program) {
    if (ScriptType.of(program) == ScriptType.P2WPKH) {
      return ScriptType.P2PKH.script(ScriptType.P2WPKH.payload(program));
    }
    require(ScriptType.of(program) == ScriptType.P2WSH);
    Bytes witnessScript = input.get(InputKey.WITNESS_SCRIPT, Transaction.MAX_SIZE);
    require(Scripts.wsh(witnessScript).equals(program), Detail.WRONG_WITNESS_SCRIPT);
    return witnessScript;
  }

  private static TxIn txIn(HostMap input) {
    return TxIn.unsigned(input.outPoint(), input.sequence());
  }

  private static TxOut previousOutput(HostMap input) {
    return input.previousOutput(checkedEarlier -> true).orElseThrow(Refusal::invalid);
  }

  private static <T> List<T> eachInput(HostPsbt psbt, Function<HostMap, T> reader) {
    return IntStream.range(0, psbt.inputs().size())
        .mapToObj(index -> reader.apply(psbt.input(index, KeyVisitor.NONE)))
        .toList();
  }
}
