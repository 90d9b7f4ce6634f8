package dev.signbridge.bridge.watch;

import dev.signbridge.verify.Review;
import java.time.Instant;
import java.util.Optional;

/**
 * One request to the device. Neither its bytes nor any signature is kept.
 *
 * @param handle the prepared handle that it signs, or else a handle of its own
 * @param frontEnd the command that sent it, such as {@code hwi}, or the name that a program gave
 * @param review as it was made then, with the device's own keys and settings
 * @param testSeed whether the device holds the public test seed
 * @param note why it was not signed
 */
public record RecordedRequest(
    String handle,
    String frontEnd,
    String description,
    Review review,
    boolean testSeed,
    Instant askedAt,
    RequestState state,
    Optional<Instant> endedAt,
    Optional<String> txid,
    Optional<String> note) {}
