package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A script that so many of its keys can spend, with no other condition. */
record Multisig(int threshold, List<Bytes> keys) {
  private static final int MAX_KEYS = 20;
  private static final int MAX_TAPSCRIPT_KEYS = 999;

  /** Reads {@code m <keys> n CHECKMULTISIG}. */
  static Optional<Multisig> parse(Bytes script) {
    List<Opcode> steps = Opcode.split(script).orElse(List.of());
    int size = steps.size();
    if (size < 4 || steps.get(size - 1).code() != Opcode.CHECKMULTISIG) {
      return Optional.empty();
    }
    List<Bytes> keys = steps.subList(1, size - 2).stream().map(Opcode::data).toList();
    boolean valid =
        steps.get(size - 2).count() == keys.size()
            && keys.size() <= MAX_KEYS
            && keys.stream().allMatch(key -> key.size() == 33 || key.size() == 65);
    return valid ? of(steps.get(0).count(), keys) : Optional.empty();
  }

  /** Reads {@code <key> CHECKSIG}, alone or before {@code (<key> CHECKSIGADD)* m NUMEQUAL}. */
  static Optional<Multisig> parseTapscript(Bytes script) {
    List<Opcode> steps = Opcode.split(script).orElse(List.of());
    List<Bytes> keys = new ArrayList<>();
    int at = 0;
    while (at + 1 < steps.size()
        && steps.get(at).data().size() == 32
        && steps.get(at + 1).code() == (at == 0 ? Opcode.CHECKSIG : Opcode.CHECKSIGADD)) {
      keys.add(steps.get(at).data());
      at += 2;
    }
    if (steps.size() == 2) {
      return of(1, keys);
    }
    boolean valid =
        steps.size() == at + 2
            && steps.get(at + 1).code() == Opcode.NUMEQUAL
            && keys.size() <= MAX_TAPSCRIPT_KEYS;
    return valid ? of(steps.get(at).count(), keys) : Optional.empty();
  }

  private static Optional<Multisig> of(int threshold, List<Bytes> keys) {
    return threshold >= 1 && threshold <= keys.size()
        ? Optional.of(new Multisig(threshold, List.copyOf(keys)))
        : Optional.empty();
  }
}
