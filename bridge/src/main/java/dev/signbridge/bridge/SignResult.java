package dev.signbridge.bridge;

import dev.signbridge.verify.Review;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What signing gave. Every signature in it has been verified on the host.
 *
 * @param signedTransaction once complete, the bytes to broadcast in the chain's usual hex
 * @param txid once complete
 * @param psbt for Bitcoin, the caller's PSBT with the signatures added, in base64
 * @param signature for TRON, the 65 bytes in hex; for what is not a transaction, its signature
 * @param unsignedInputs for Bitcoin, why each input that was not signed was left, by its index
 */
public record SignResult(
    Review review,
    Optional<String> signedTransaction,
    Optional<String> txid,
    Optional<String> psbt,
    Optional<String> signature,
    Map<Integer, String> unsignedInputs) {

  public SignResult {
    unsignedInputs = Collections.unmodifiableMap(new TreeMap<>(unsignedInputs));
  }

  /** Returns the result for something that is not a transaction. */
  public static SignResult ofSignature(Review review, String signature) {
    return new SignResult(
        review,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(signature),
        Map.of());
  }
}
