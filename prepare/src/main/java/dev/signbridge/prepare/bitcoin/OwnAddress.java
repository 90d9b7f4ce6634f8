package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxOut;

/** An address of a paired account, and the key behind it. */
public record OwnAddress(
    AccountKey account, int branch, int index, Bytes publicKey, Bytes script, String text) {
  static OwnAddress derive(AccountKey account, Network network, int branch, int index) {
    Bytes key = account.xpub().derive(branch, index);
    Bytes script = account.type().script(key);
    return new OwnAddress(
        account, branch, index, key, script, network.address(script).orElseThrow());
  }

  public KeyPath path() {
    return account.path().append(branch, index);
  }

  public boolean isChange() {
    return branch == AccountKey.CHANGE;
  }

  /** Adds what a signer needs to find the key, and the transaction that proves the amount. */
  PsbtInput describe(PsbtInput input, Transaction previous) {
    PsbtInput known = input.withPreviousTransaction(previous).withDerivation(derivation());
    TxOut coin = previous.outputs().get((int) input.outPoint().index());
    return switch (account.type()) {
      case LEGACY -> known;
      case NESTED_SEGWIT -> known.withWitnessUtxo(coin).withRedeemScript(Scripts.wpkh(publicKey));
      case SEGWIT -> known.withWitnessUtxo(coin);
      case TAPROOT -> known.withWitnessUtxo(coin).withTaprootInternalKey(publicKey.slice(1));
    };
  }

  PsbtOutput describe(PsbtOutput output) {
    PsbtOutput known = output.withDerivation(derivation());
    return switch (account.type()) {
      case LEGACY, SEGWIT -> known;
      case NESTED_SEGWIT -> known.withRedeemScript(Scripts.wpkh(publicKey));
      case TAPROOT -> known.withTaprootInternalKey(publicKey.slice(1));
    };
  }

  private Derivation derivation() {
    return new Derivation(
        account.type() == AddressType.TAPROOT ? publicKey.slice(1) : publicKey,
        account.fingerprint(),
        path());
  }
}
