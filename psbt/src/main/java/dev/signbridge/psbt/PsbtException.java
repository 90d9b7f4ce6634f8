package dev.signbridge.psbt;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.OptionalInt;

/** Why a PSBT could not be read or worked on, and where in it. */
public final class PsbtException extends SignBridgeException {
  private static final long serialVersionUID = 1L;

  private static final String EXPORT_AGAIN =
      "Export the PSBT again from the wallet that made it, and check that it was copied whole.";
  private static final String DO_NOT_SIGN =
      "Do not sign it. Create the PSBT again with a wallet that you trust.";

  /** Every way to fail. */
  public enum Reason {
    /** The data does not start with the PSBT magic. */
    NOT_A_PSBT,
    /** The data ends early, or a length is wrongly encoded. */
    BROKEN_FRAMING,
    TRAILING_DATA,
    TOO_LARGE,
    UNSUPPORTED_VERSION,
    DUPLICATE_KEY,
    INVALID_KEY,
    INVALID_VALUE,
    MISSING_FIELD,
    /** The field belongs to the other PSBT version. */
    FIELD_NOT_ALLOWED,
    /** One input needs a block height and another a time. */
    LOCKTIME_CONFLICT,
    /** The amounts add up to more than 21 million bitcoin. */
    TOTAL_TOO_LARGE,
    DUPLICATE_INPUT,
    MISSING_UTXO,
    MISSING_PREVIOUS_TRANSACTION,
    PREVIOUS_TXID_MISMATCH,
    PREVIOUS_OUTPUT_ABSENT,
    PREVIOUS_SCRIPT_MISMATCH,
    PREVIOUS_AMOUNT_MISMATCH,
    WITNESS_UTXO_FOR_LEGACY_INPUT,
    REDEEM_SCRIPT_MISMATCH,
    WITNESS_SCRIPT_MISMATCH,
    /** A leaf and its control block do not lead to the key of the coin. */
    LEAF_SCRIPT_MISMATCH,
    MISSING_SCRIPT,
    INVALID_SIGHASH,
    /** A signature has another sighash type than its input asks for. */
    SIGHASH_MISMATCH,
    DIFFERENT_TRANSACTIONS,
    CONFLICTING_FIELD,
    MISSING_SIGNATURE,
    INVALID_SIGNATURE,
    UNSUPPORTED_SCRIPT,
    NOT_FINALIZED
  }

  private record Advice(ErrorCode code, String fix) {}

  private final Reason reason;
  private final int input;
  private final int output;

  PsbtException(Reason reason, Place place, String message) {
    super(advice(reason).code(), message, advice(reason).fix());
    this.reason = reason;
    this.input = place.section() == Place.Section.INPUT ? place.index() : -1;
    this.output = place.section() == Place.Section.OUTPUT ? place.index() : -1;
  }

  public Reason reason() {
    return reason;
  }

  /** Returns the index of the input at fault, from 0. */
  public OptionalInt input() {
    return input < 0 ? OptionalInt.empty() : OptionalInt.of(input);
  }

  /** Returns the index of the output at fault, from 0. */
  public OptionalInt output() {
    return output < 0 ? OptionalInt.empty() : OptionalInt.of(output);
  }

  private static Advice advice(Reason reason) {
    return switch (reason) {
      case NOT_A_PSBT,
          BROKEN_FRAMING,
          TRAILING_DATA,
          DUPLICATE_KEY,
          INVALID_KEY,
          INVALID_VALUE,
          MISSING_FIELD,
          FIELD_NOT_ALLOWED ->
          new Advice(ErrorCode.INVALID_PSBT, EXPORT_AGAIN);
      case TOO_LARGE -> new Advice(ErrorCode.INPUT_TOO_LARGE, "Split it into smaller payments.");
      case UNSUPPORTED_VERSION ->
          new Advice(ErrorCode.INVALID_PSBT, "Export the PSBT as version 0 or 2.");
      case LOCKTIME_CONFLICT ->
          new Advice(ErrorCode.INVALID_PSBT, "Spend these inputs in separate transactions.");
      case TOTAL_TOO_LARGE,
          DUPLICATE_INPUT,
          REDEEM_SCRIPT_MISMATCH,
          WITNESS_SCRIPT_MISMATCH,
          LEAF_SCRIPT_MISMATCH,
          INVALID_SIGHASH ->
          new Advice(ErrorCode.INVALID_PSBT, DO_NOT_SIGN);
      case MISSING_UTXO, MISSING_PREVIOUS_TRANSACTION, WITNESS_UTXO_FOR_LEGACY_INPUT ->
          new Advice(
              ErrorCode.PREVIOUS_TRANSACTION_MISSING,
              "Export the PSBT with its previous transactions, or hydrate it.");
      case PREVIOUS_TXID_MISMATCH,
          PREVIOUS_OUTPUT_ABSENT,
          PREVIOUS_SCRIPT_MISMATCH,
          PREVIOUS_AMOUNT_MISMATCH ->
          new Advice(
              ErrorCode.PREVIOUS_TRANSACTION_MISMATCH,
              "Do not sign it: the PSBT or the source of the previous transaction is wrong.");
      case DIFFERENT_TRANSACTIONS, CONFLICTING_FIELD, SIGHASH_MISMATCH ->
          new Advice(ErrorCode.PSBT_CONFLICT, "Have every signer start from the same PSBT.");
      case MISSING_SCRIPT ->
          new Advice(ErrorCode.PSBT_INCOMPLETE, "Have the wallet that owns the input add it.");
      case MISSING_SIGNATURE, NOT_FINALIZED ->
          new Advice(ErrorCode.PSBT_INCOMPLETE, "Collect the remaining signatures, then finalize.");
      case INVALID_SIGNATURE ->
          new Advice(
              ErrorCode.BAD_SIGNATURE,
              "Leave that signer's file out, and have them sign the same PSBT again.");
      case UNSUPPORTED_SCRIPT ->
          new Advice(ErrorCode.PSBT_INCOMPLETE, "Finish it in the wallet that owns the input.");
    };
  }
}
