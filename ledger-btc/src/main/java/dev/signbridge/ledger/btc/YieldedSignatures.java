package dev.signbridge.ledger.btc;

import static java.util.Objects.requireNonNull;

import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.internal.CompactSize;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.psbt.SignatureHashes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads what the app yields for a request, and trusts none of it. */
final class YieldedSignatures {
  private final SigningRequest request;
  private final SignatureHashes hashes;

  YieldedSignatures(SigningRequest request) {
    this.request = request;
    this.hashes = SignatureHashes.of(request.psbt());
  }

  /**
   * Returns the new signatures if there is exactly one, and a valid one, for each key that signs.
   */
  List<InputSignature> verify(List<Bytes> yielded) {
    Map<Integer, List<InputSignature>> byInput = new TreeMap<>();
    for (Bytes result : yielded) {
      InputSignature signature = read(result);
      SigningKey key = check(signature);
      List<InputSignature> earlier =
          byInput.computeIfAbsent(signature.input(), input -> new ArrayList<>());
      if (earlier.stream().anyMatch(key::made)) {
        throw bad(signature.input(), "came twice");
      }
      earlier.add(signature);
    }
    request
        .inputKeys()
        .forEach(
            (input, own) -> {
              if (byInput.getOrDefault(input, List.of()).size() < own.keys().size()) {
                throw bad(input, "is missing");
              }
            });
    return byInput.values().stream()
        .flatMap(List::stream)
        .filter(s -> request.lacksSignature(s.input()))
        .toList();
  }

  private InputSignature read(Bytes result) {
    ByteBuffer fields = result.asBuffer();
    try {
      long input = CompactSize.read(fields);
      byte[] key = new byte[fields.get() & 0xff];
      fields.get(key);
      if (input != (int) input || !request.inputKeys().containsKey((int) input)) {
        throw Reply.malformed("a signature for an input that it was not asked to sign");
      }
      return InputSignature.of((int) input, Bytes.copyOf(key), result.slice(fields.position()));
    } catch (BufferUnderflowException e) {
      throw Reply.malformed("a signature that is cut short");
    }
  }

  private SigningKey check(InputSignature signature) {
    PsbtInput input = request.psbt().inputs().get(signature.input());
    KeyMatch own = requireNonNull(request.inputKeys().get(input.index()));
    SigningKey key =
        own.keys().stream()
            .filter(expected -> expected.made(signature))
            .findFirst()
            .orElseThrow(() -> bad(input.index(), "is by another key"));
    if (signature.sighash().stream().anyMatch(type -> !wasAskedFor(type, input))) {
      throw bad(input.index(), "has another sighash type than was asked for");
    }
    if (!signature.isValid(own.withScripts(input), hashes)) {
      throw bad(input.index(), "is not valid for this transaction");
    }
    return key;
  }

  /** Where the PSBT names no type, taproot's ALL and DEFAULT cover the same and either will do. */
  private static boolean wasAskedFor(int type, PsbtInput input) {
    return input.sighashType().isPresent()
        ? type == input.sighashType().getAsInt()
        : type == Sighash.ALL || type == Sighash.DEFAULT;
  }

  private static SignBridgeException bad(int input, String fault) {
    return new SignBridgeException(
        ErrorCode.BAD_SIGNATURE,
        "The device's signature for input %d %s, so none was kept.".formatted(input, fault),
        "Reconnect the Ledger, update its Bitcoin app and retry. If it happens again, stop using"
            + " this device.");
  }
}
