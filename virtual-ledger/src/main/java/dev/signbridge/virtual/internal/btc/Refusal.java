package dev.signbridge.virtual.internal.btc;

import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.MalformedBytesException;
import dev.signbridge.virtual.internal.Platform;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Ends a command with a status word. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  static final int SW_WRONG_P1P2 = 0x6a86;
  static final int SW_WRONG_DATA_LENGTH = 0x6a87;
  static final int SW_BAD_STATE = 0xb007;

  /** The two bytes of data with which the app tells some refusals apart. */
  enum Detail {
    UNACCEPTABLE_NAME(0),
    POLICY_NOT_SANE(1),
    REGISTERING_FOREIGN_KEY(2),
    POLICY_NOT_DEFAULT(0),
    DEFAULT_POLICY_NAMED(1),
    SIGNING_WITH_FOREIGN_KEY(2),
    NO_UTXO(3),
    BAD_PREVIOUS_TRANSACTION(4),
    UTXOS_DIFFER(5),
    WRONG_UTXO_FOR_LEGACY(6),
    NO_WITNESS_UTXO(7),
    SINGLE_WITHOUT_OUTPUT(8),
    TOO_MUCH_CHANGE(9),
    WRONG_WITNESS_SCRIPT(10),
    WRONG_REDEEM_SCRIPT(11),
    TOO_MANY_OWN_KEYS(12);

    private final int code;

    Detail(int code) {
      this.code = code;
    }
  }

  private final int status;
  private final @Nullable Detail detail;

  Refusal(int status) {
    this(status, null);
  }

  Refusal(int status, @Nullable Detail detail) {
    super(null, null, false, false);
    this.status = status;
    this.detail = detail;
  }

  static Refusal invalid() {
    return new Refusal(StatusWord.INVALID_DATA);
  }

  static Refusal invalid(Detail detail) {
    return new Refusal(StatusWord.INVALID_DATA, detail);
  }

  static void require(boolean valid) {
    if (!valid) {
      throw invalid();
    }
  }

  static void require(boolean valid, Detail detail) {
    if (!valid) {
      throw invalid(detail);
    }
  }

  static void requireSupported(boolean supported) {
    if (!supported) {
      throw new Refusal(Protocol.SW_NOT_SUPPORTED);
    }
  }

  static void requireApproval(Platform platform) {
    if (!platform.approves()) {
      throw new Refusal(StatusWord.DECLINED);
    }
  }

  /** Reads a command's own data, where running short has a status word of its own. */
  static <T> T arguments(Bytes data, Function<ByteReader, T> decoder) {
    try {
      return decoder.apply(new ByteReader(data));
    } catch (MalformedBytesException e) {
      throw new Refusal(SW_WRONG_DATA_LENGTH);
    }
  }

  Reply reply() {
    return new Reply(detail == null ? Bytes.EMPTY : Bytes.of(0, detail.code), status);
  }
}
