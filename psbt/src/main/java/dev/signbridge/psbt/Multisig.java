package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import java.util.List;
import java.util.Optional;

/** A script of the form {@code m <keys> n CHECKMULTISIG}, with up to 16 keys. */
record Multisig(int threshold, List<Bytes> keys) {
  static Optional<Multisig> parse(Bytes script) {
    List<Opcode> steps = Opcode.split(script).orElse(List.of());
    int size = steps.size();
    if (size < 4 || steps.get(size - 1).code() != Opcode.CHECKMULTISIG) {
      return Optional.empty();
    }
    int threshold = Opcode.smallNumber(steps.get(0).code());
    List<Bytes> keys = steps.subList(1, size - 2).stream().map(Opcode::data).toList();
    boolean valid =
        threshold >= 1
            && threshold <= keys.size()
            && Opcode.smallNumber(steps.get(size - 2).code()) == keys.size()
            && keys.stream().allMatch(key -> key.size() == 33 || key.size() == 65);
    return valid ? Optional.of(new Multisig(threshold, keys)) : Optional.empty();
  }
}
