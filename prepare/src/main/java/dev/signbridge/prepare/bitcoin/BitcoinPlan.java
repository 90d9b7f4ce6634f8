package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Plan;
import dev.signbridge.psbt.TxOut;
import java.util.List;
import java.util.Optional;

/**
 * A Bitcoin transaction that is ready for a handle, and its figures.
 *
 * @param vsize once signed, at most
 * @param rate that was asked for. Without change, what is left over adds to the fee.
 */
public record BitcoinPlan(
    Draft draft,
    List<Coin> inputs,
    List<Paid> outputs,
    long fee,
    long vsize,
    FeeRate rate,
    boolean replaceable,
    Optional<Replaced> replaces)
    implements Plan {
  /** An output, with its key if it is change. */
  public record Paid(long sats, Bytes script, Optional<OwnAddress> change) {
    static Paid toChange(long sats, OwnAddress address) {
      return new Paid(sats, address.script(), Optional.of(address));
    }

    /** Returns the address, or what the device shows for an output that has none. */
    public String address(Network network) {
      return ScriptText.of(script, network).orElseGet(() -> "script 0x" + script.toHex());
    }

    Paid withSats(long amount) {
      return new Paid(amount, script, change);
    }

    TxOut txOut() {
      return new TxOut(sats, script);
    }
  }

  /** The transaction that a bump takes the place of. */
  public record Replaced(String txid, long fee, FeeRate rate) {}

  /** Returns whether a sequence number signals replaceability by BIP 125. */
  public static boolean signalsReplacement(long sequence) {
    return sequence <= Assembly.REPLACEABLE;
  }

  @Override
  public List<Draft> drafts() {
    return List.of(draft);
  }
}
