package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import java.util.Map;

/** The fuzz target for scripts that are read back as miniscript, which has to live beside them. */
public final class DecompilerTarget {
  private DecompilerTarget() {}

  public static void read(Bytes script) {
    new Decompiler(Map.of(), false).read(script);
    new Decompiler(Map.of(), true).read(script);
  }
}
