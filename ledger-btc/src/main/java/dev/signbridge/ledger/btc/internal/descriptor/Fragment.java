package dev.signbridge.ledger.btc.internal.descriptor;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a node of a template is. */
public enum Fragment {
  SH(Form.SCRIPTS, 1),
  WSH(Form.SCRIPTS, 1),
  WPKH(Form.KEY, 0),
  TR(Form.TAPROOT, 0),
  /** A pair in braces, of a taproot tree. */
  BRANCH(Form.UNNAMED, 2),
  SORTEDMULTI(Form.KEYS, 0),
  SORTEDMULTI_A(Form.KEYS, 0),
  FALSE(Form.UNNAMED, 0),
  TRUE(Form.UNNAMED, 0),
  PK_K(Form.KEY, 0),
  PK_H(Form.KEY, 0),
  PK(Form.KEY, 0),
  PKH(Form.KEY, 0),
  OLDER(Form.NUMBER, 0),
  AFTER(Form.NUMBER, 0),
  SHA256(Form.HASH, 0),
  HASH256(Form.HASH, 0),
  RIPEMD160(Form.HASH, 0),
  HASH160(Form.HASH, 0),
  ANDOR(Form.SCRIPTS, 3),
  AND_V(Form.SCRIPTS, 2),
  AND_B(Form.SCRIPTS, 2),
  AND_N(Form.SCRIPTS, 2),
  OR_B(Form.SCRIPTS, 2),
  OR_C(Form.SCRIPTS, 2),
  OR_D(Form.SCRIPTS, 2),
  OR_I(Form.SCRIPTS, 2),
  THRESH(Form.THRESHOLD, 0),
  MULTI(Form.KEYS, 0),
  MULTI_A(Form.KEYS, 0),
  A(Form.WRAPPER, 1),
  S(Form.WRAPPER, 1),
  C(Form.WRAPPER, 1),
  T(Form.WRAPPER, 1),
  D(Form.WRAPPER, 1),
  V(Form.WRAPPER, 1),
  J(Form.WRAPPER, 1),
  N(Form.WRAPPER, 1),
  L(Form.WRAPPER, 1),
  U(Form.WRAPPER, 1);

  /** How the arguments are written. */
  enum Form {
    UNNAMED,
    WRAPPER,
    SCRIPTS,
    KEY,
    KEYS,
    NUMBER,
    HASH,
    THRESHOLD,
    TAPROOT
  }

  final Form form;
  final int scripts;

  Fragment(Form form, int scripts) {
    this.form = form;
    this.scripts = scripts;
  }

  static Optional<Fragment> named(String word) {
    return Stream.of(values())
        .filter(fragment -> fragment.form != Form.UNNAMED && fragment.word().equals(word))
        .findFirst();
  }

  /** Returns the name, with its colon if this is a wrapper. */
  String word() {
    return name().toLowerCase(Locale.ROOT) + (form == Form.WRAPPER ? ":" : "");
  }

  int hashBytes() {
    return this == SHA256 || this == HASH256 ? 32 : 20;
  }

  public boolean isSorted() {
    return this == SORTEDMULTI || this == SORTEDMULTI_A;
  }
}
