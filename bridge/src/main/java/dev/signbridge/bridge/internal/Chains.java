package dev.signbridge.bridge.internal;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.bitcoin.BitcoinChain;
import dev.signbridge.bridge.internal.evm.EvmChain;
import dev.signbridge.bridge.internal.input.Payload;
import dev.signbridge.bridge.internal.tron.TronChain;
import java.util.List;
import java.util.Optional;

/** The chain families, and the choice among them. */
public final class Chains {
  private static final List<Chain> ALL =
      List.of(new BitcoinChain(), new EvmChain(), new TronChain());

  /** A transaction, and the family that recognised it. */
  public record Recognised(ChainFamily family, Signable transaction) {}

  private Chains() {}

  public static Chain of(ChainFamily family) {
    return ALL.stream().filter(chain -> chain.family() == family).findFirst().orElseThrow();
  }

  public static Recognised recognise(Payload payload) {
    for (Chain chain : ALL) {
      Optional<Signable> transaction = chain.read(payload);
      if (transaction.isPresent()) {
        return new Recognised(chain.family(), transaction.get());
      }
    }
    String found =
        payload instanceof Payload.Binary binary
            ? "At byte 0, the data starts with %s, which"
                .formatted(binary.bytes().slice(0, Math.min(5, binary.bytes().size())))
            : "The JSON has none of the keys of a transaction, so it";
    throw new SignBridgeException(
        ErrorCode.UNKNOWN_FORMAT,
        found + " is not a PSBT, an EVM transaction or a TRON transaction.",
        "Export the unsigned transaction from your wallet again. The examples folder has each format.");
  }
}
