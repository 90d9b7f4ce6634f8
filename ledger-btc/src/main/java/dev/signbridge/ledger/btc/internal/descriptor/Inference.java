package dev.signbridge.ledger.btc.internal.descriptor;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bitcoinj.script.ScriptOpCodes;

/** Rebuilds plain multisig wallets from a PSBT's scripts and global xpubs. */
public final class Inference {
  /** Each one costs the person an approval. */
  private static final int MAX_WALLETS = 16;

  private Inference() {}

  /** Returns the wallets with a key of this seed whose derivation gives the script of an input. */
  public static List<Descriptor> multisigs(Psbt psbt, Bytes seed) {
    List<KeyInfo> xpubs =
        psbt.xpubs().stream()
            .flatMap(
                claim ->
                    Xpub.ofSerialized(claim.publicKey())
                        .map(xpub -> new KeyInfo(claim.fingerprint(), claim.path(), xpub))
                        .stream())
            .toList();
    List<Descriptor> found = new ArrayList<>();
    for (PsbtInput input : psbt.inputs()) {
      if (found.size() < MAX_WALLETS && found.stream().noneMatch(known -> owns(known, input))) {
        candidates(input, xpubs)
            .filter(wallet -> wallet.keys().stream().anyMatch(key -> key.isOf(seed)))
            .filter(wallet -> owns(wallet, input))
            .findFirst()
            .ifPresent(found::add);
      }
    }
    return found;
  }

  private static boolean owns(Descriptor wallet, PsbtInput input) {
    return input
        .spentOutput()
        .flatMap(coin -> wallet.locate(input.derivations(), coin.script()))
        .isPresent();
  }

  /** Sorted comes first: it is what wallets use, and one address cannot tell the two apart. */
  private static Stream<Descriptor> candidates(PsbtInput input, List<KeyInfo> xpubs) {
    Bytes script = input.witnessScript().or(input::redeemScript).orElse(Bytes.EMPTY);
    int count = (script.size() - 3) / 34;
    if (count < 1
        || count > Descriptor.MAX_KEYS
        || script.at(script.size() - 1) != ScriptOpCodes.OP_CHECKMULTISIG) {
      return Stream.empty();
    }
    List<String> keys =
        IntStream.range(0, count)
            .mapToObj(i -> script.slice(2 + 34 * i, 1 + 34 * (i + 1)))
            .flatMap(key -> parent(key, input, xpubs).stream())
            .toList();
    String wrapping =
        input.witnessScript().isEmpty()
            ? "sh(_)"
            : input.redeemScript().isPresent() ? "sh(wsh(_))" : "wsh(_)";
    String arguments =
        IntStream.range(0, count)
            .mapToObj(i -> ",@" + i + "/**")
            .collect(joining("", "(" + (script.at(0) - ScriptOpCodes.OP_1 + 1), ")"));
    return Stream.concat(
        valid(wrapping.replace("_", "sortedmulti" + arguments), keys.stream().sorted().toList()),
        valid(wrapping.replace("_", "multi" + arguments), keys));
  }

  private static Optional<String> parent(Bytes key, PsbtInput input, List<KeyInfo> xpubs) {
    return input.derivations().stream()
        .filter(claim -> claim.publicKey().equals(key))
        .flatMap(claim -> xpubs.stream().filter(xpub -> xpub.isParentOf(claim)))
        .map(KeyInfo::toString)
        .findFirst();
  }

  private static Stream<Descriptor> valid(String template, List<String> keys) {
    try {
      return Stream.of(Descriptor.of(template, keys));
    } catch (SignBridgeException notAPolicy) {
      return Stream.empty();
    }
  }
}
