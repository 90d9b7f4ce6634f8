package dev.signbridge.ledger.btc;

import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Sighash;

/** What the signature that an input asks for will cover. */
public record SighashScope(Outputs outputs, boolean anyoneCanPay) {
  /** The outputs that cannot be changed once the input is signed. */
  public enum Outputs {
    ALL,
    NONE,
    /** Only the one with the input's own index. */
    SINGLE
  }

  public static SighashScope of(PsbtInput input) {
    int type = input.sighashType().orElse(Sighash.ALL);
    Outputs outputs =
        switch (type & ~Sighash.ANYONECANPAY) {
          case Sighash.NONE -> Outputs.NONE;
          case Sighash.SINGLE -> Outputs.SINGLE;
          default -> Outputs.ALL;
        };
    return new SighashScope(outputs, (type & Sighash.ANYONECANPAY) != 0);
  }

  public boolean coversEverything() {
    return outputs == Outputs.ALL && !anyoneCanPay;
  }

  /** Returns the name as in {@code SINGLE|ANYONECANPAY}. */
  @Override
  public String toString() {
    return outputs + (anyoneCanPay ? "|ANYONECANPAY" : "");
  }
}
