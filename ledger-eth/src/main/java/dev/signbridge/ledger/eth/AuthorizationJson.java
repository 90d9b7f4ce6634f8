package dev.signbridge.ledger.eth;

import dev.signbridge.base.internal.RecoverableSignature;
import java.util.Set;

/** Reads an entry of {@code authorizationList}, as nodes, viem and ethers write it. */
final class AuthorizationJson {
  private static final Set<String> KEYS =
      Set.of(
          "chainId", "address", "contractAddress", "nonce", "yParity", "v", "r", "s", "signature");

  private AuthorizationJson() {}

  static SignedAuthorization read(JsonFields entry) {
    entry.requireOnly(KEYS);
    Authorization terms =
        new Authorization(
            entry.quantity("chainId"),
            entry.address(entry.either("address", "contractAddress")),
            entry.quantity("nonce"));
    if (!entry.has("signature") && !entry.has("r")) {
      throw entry.invalid(
          "r", "is missing, so sign this entry first, with `signbridge sign-authorization`");
    }
    if (entry.has("signature") && entry.has("r")) {
      throw entry.invalid("signature", "comes with a second signature beside it");
    }
    RecoverableSignature signature = entry.has("r") ? parts(entry) : nested(entry);
    return new SignedAuthorization(terms, signature.parity(), signature.r(), signature.s());
  }

  private static RecoverableSignature nested(JsonFields entry) {
    return entry
        .object("signature")
        .map(AuthorizationJson::parts)
        .or(() -> RecoverableSignature.read(entry.bytes("signature")))
        .orElseThrow(() -> entry.invalid("signature", "is not r, s and v in 65 bytes"));
  }

  private static RecoverableSignature parts(JsonFields fields) {
    int parity = parity(fields, fields.has("yParity") ? "yParity" : "v");
    if (fields.has("v") && parity(fields, "v") != parity) {
      throw fields.invalid("v", "differs from \"yParity\"");
    }
    return new RecoverableSignature(fields.quantity("r"), fields.quantity("s"), parity);
  }

  private static int parity(JsonFields fields, String key) {
    return switch (fields.quantity(key).toString()) {
      case "0", "27" -> 0;
      case "1", "28" -> 1;
      default -> throw fields.invalid(key, "is not 0, 1, 27 or 28");
    };
  }
}
