package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;

/** The standard forms of an output script. */
@SuppressWarnings("ImmutableEnumChecker") // Bytes is immutable.
public enum ScriptType {
  P2PKH("76a914", 20, "88ac"),
  P2SH("a914", 20, "87"),
  P2WPKH("0014", 20, ""),
  P2WSH("0020", 32, ""),
  P2TR("5120", 32, ""),
  /** A witness program of another version or length, such as pay-to-anchor. */
  OTHER_WITNESS,
  OP_RETURN,
  NONSTANDARD;

  private final Bytes prefix;
  private final int payloadSize;
  private final Bytes suffix;

  ScriptType() {
    this("", 0, "");
  }

  ScriptType(String prefix, int payloadSize, String suffix) {
    this.prefix = Bytes.parseHex(prefix);
    this.payloadSize = payloadSize;
    this.suffix = Bytes.parseHex(suffix);
  }

  public static ScriptType of(Bytes script) {
    for (ScriptType type : values()) {
      if (type.matches(script)) {
        return type;
      }
    }
    if (isWitnessProgram(script)) {
      return OTHER_WITNESS;
    }
    return script.startsWith(Bytes.of(Opcode.RETURN)) ? OP_RETURN : NONSTANDARD;
  }

  public boolean isWitness() {
    return this == P2WPKH || this == P2WSH || this == P2TR || this == OTHER_WITNESS;
  }

  /** Builds a script of one of the five fixed forms around its hash or output key. */
  public Bytes script(Bytes payload) {
    Require.that(
        payloadSize > 0 && payload.size() == payloadSize,
        "A " + this + " script cannot be built around " + payload.size() + " bytes.");
    return Bytes.concat(prefix, payload, suffix);
  }

  /** Returns the hash or output key in a script of one of the five fixed forms. */
  public Bytes payload(Bytes script) {
    Require.that(matches(script), "The script has no " + this + " hash or key.");
    return script.slice(prefix.size(), prefix.size() + payloadSize);
  }

  private boolean matches(Bytes script) {
    return payloadSize > 0
        && script.size() == prefix.size() + payloadSize + suffix.size()
        && script.startsWith(prefix)
        && script.slice(prefix.size() + payloadSize).equals(suffix);
  }

  private static boolean isWitnessProgram(Bytes script) {
    return script.size() >= 4
        && script.size() <= 42
        && (script.at(0) == 0 || Opcode.smallNumber(script.at(0)) > 0)
        && script.at(1) == script.size() - 2;
  }
}
