package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Gives the public keys of one address. */
public interface KeySource {
  /** Returns the compressed key. */
  Bytes key(Placeholder placeholder);

  /** Returns the key as a script holds it. */
  default Bytes key(Placeholder placeholder, boolean tapscript) {
    return key(placeholder).slice(tapscript ? 1 : 0);
  }

  default Bytes hash(Placeholder placeholder, boolean tapscript) {
    return Hashes.hash160(key(placeholder, tapscript));
  }

  /** Returns what to call the key in a message. */
  default String name(Placeholder placeholder) {
    return "key @" + placeholder.key();
  }

  /** Returns the keys of a multisig in the order of its script. */
  default List<Placeholder> ordered(Expression multisig, boolean tapscript) {
    List<Placeholder> left = new ArrayList<>(multisig.keys());
    if (multisig.fragment().isSorted()) {
      left.sort(Comparator.comparing(placeholder -> key(placeholder, tapscript)));
    }
    return left;
  }
}
