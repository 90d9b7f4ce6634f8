package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.Optional;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.Bech32;
import org.bitcoinj.script.ScriptOpCodes;

/** Spells output scripts as addresses, those of future segwit versions included. */
final class Addresses {
  private static final int HASH_BYTES = 20;
  private static final int MIN_PROGRAM = 2;
  private static final int MAX_PROGRAM = 40;
  private static final int BITS_PER_WORD = 5;

  private Addresses() {}

  static Optional<String> of(Bytes script, int keyHashVersion, int scriptHashVersion, String hrp) {
    if (script.size() == 25 && script.equals(AddressType.payToKeyHash(hashAt(script, 3)))) {
      return Optional.of(Base58.encodeChecked(keyHashVersion, hashAt(script, 3).toArray()));
    }
    if (script.size() == 23 && script.equals(AddressType.payToScriptHash(hashAt(script, 2)))) {
      return Optional.of(Base58.encodeChecked(scriptHashVersion, hashAt(script, 2).toArray()));
    }
    int length = script.size() - 2;
    if (length < MIN_PROGRAM || length > MAX_PROGRAM || script.at(1) != length) {
      return Optional.empty();
    }
    int opcode = script.at(0);
    if (opcode == ScriptOpCodes.OP_0 && (length == HASH_BYTES || length == 32)) {
      return Optional.of(Bech32.encode(Bech32.Encoding.BECH32, hrp, words(0, script.slice(2))));
    }
    if (opcode >= ScriptOpCodes.OP_1 && opcode <= ScriptOpCodes.OP_16) {
      int version = opcode - ScriptOpCodes.OP_1 + 1;
      return Optional.of(
          Bech32.encode(Bech32.Encoding.BECH32M, hrp, words(version, script.slice(2))));
    }
    return Optional.empty();
  }

  private static Bytes hashAt(Bytes script, int offset) {
    return script.slice(offset, offset + HASH_BYTES);
  }

  /** bitcoinj's own address type refuses some that the device shows, such as an anchor's. */
  private static Bech32.Bech32Bytes words(int version, Bytes program) {
    int count = (8 * program.size() + BITS_PER_WORD - 1) / BITS_PER_WORD;
    BigInteger bits =
        new BigInteger(1, program.toArray()).shiftLeft(count * BITS_PER_WORD - 8 * program.size());
    byte[] words = new byte[1 + count];
    words[0] = (byte) version;
    for (int i = 1; i <= count; i++) {
      words[i] = (byte) (bits.shiftRight((count - i) * BITS_PER_WORD).intValue() & 0x1f);
    }
    return new Bech32.Bech32Bytes(words) {};
  }
}
