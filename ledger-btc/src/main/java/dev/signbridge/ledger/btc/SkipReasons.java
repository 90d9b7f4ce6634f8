package dev.signbridge.ledger.btc;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.ScriptType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Says why no key of a wallet was found for an input. */
final class SkipReasons {
  static final String FIX =
      "Export the PSBT from the wallet that holds this Ledger's account, with key derivations and"
          + " previous transactions, and check --account and --network.";
  private static final int MAX_NAMED = 5;

  private SkipReasons() {}

  static String whyUnmatched(PsbtInput input, Wallet wallet) {
    List<String> missing = new ArrayList<>();
    if (input.spentOutput().isEmpty()) {
      missing.add("no witness UTXO or previous transaction");
    }
    if (input.derivations().isEmpty()) {
      missing.add("no key derivation");
    }
    if (!missing.isEmpty()) {
      return "It has %s.".formatted(String.join(", and ", missing));
    }
    if (needsPolicy(input)) {
      return "It is a multisig or script input, which the app signs only under a registered wallet policy,"
          + " and no stored policy with a key of this seed gives its script. See `signbridge policy import`.";
    }
    return input.derivations().stream()
        .filter(claim -> claim.fingerprint().equals(wallet.fingerprint()))
        .findFirst()
        .map(claim -> whyUnusable(claim, wallet))
        .orElseGet(
            () ->
                "Its key is from the seed %s, not from %s."
                    .formatted(input.derivations().get(0).fingerprint(), wallet.fingerprint()));
  }

  static String summarize(Map<Integer, String> skipped) {
    if (skipped.isEmpty()) {
      return "The PSBT has no inputs.";
    }
    String named =
        skipped.entrySet().stream()
            .limit(MAX_NAMED)
            .map(reason -> " Input %d: %s".formatted(reason.getKey(), reason.getValue()))
            .collect(joining());
    int more = skipped.size() - MAX_NAMED;
    return "No input can be signed." + named + (more > 0 ? " And %d more.".formatted(more) : "");
  }

  private static boolean needsPolicy(PsbtInput input) {
    Bytes program = input.redeemScript().orElse(input.spentOutput().orElseThrow().script());
    return ScriptType.of(program) == ScriptType.P2WSH
        || (input.redeemScript().isPresent() && ScriptType.of(program) != ScriptType.P2WPKH)
        || input.taprootMerkleRoot().isPresent()
        || input.fields().has(InputKey.TAP_LEAF_SCRIPT);
  }

  private static String whyUnusable(Derivation claim, Wallet wallet) {
    if (AccountMatch.accountOf(claim.path()).isEmpty()) {
      return "Its path %s is outside the standard accounts, so the app needs a registered wallet policy for it."
          .formatted(claim.path());
    }
    if (!wallet.network().owns(claim.path())) {
      return "Its path %s is not one of %s.".formatted(claim.path(), wallet.network().id());
    }
    return "The key at %s does not give the script of the coin that it spends."
        .formatted(claim.path());
  }
}
