package dev.signbridge.cli.hwi;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A command line that has been read.
 *
 * @param verb absent only where the line asks for the version or for the general help
 */
record Request(Optional<Verb> verb, Map<Flag, String> flags, List<String> operands) {
  boolean has(Flag flag) {
    return flags.containsKey(flag);
  }

  Optional<String> text(Flag flag) {
    return Optional.ofNullable(flags.get(flag));
  }

  /** HWI takes an empty value for an absent one where it chooses a device. */
  Optional<String> nonEmpty(Flag flag) {
    return text(flag).filter(value -> !value.isEmpty());
  }

  /** Returns a number that can be a step of a path. */
  Optional<Integer> index(Flag flag) {
    return text(flag)
        .map(BigInteger::new)
        .map(
            number -> {
              if (number.signum() < 0 || number.bitLength() >= Integer.SIZE) {
                throw new HwiException(
                    HwiCode.BAD_ARGUMENT,
                    "%s is %s. Give a number from 0 to 2^31 - 1.".formatted(flag, number));
              }
              return number.intValue();
            });
  }

  /** Returns the network by SignBridge's name for it. */
  String network() {
    String chain = text(Flag.CHAIN).orElse("main");
    return chain.equals("main") || chain.equals("test") ? chain + "net" : chain;
  }

  /** Returns the address type by SignBridge's name for it. */
  String addressType() {
    return switch (text(Flag.ADDR_TYPE).orElse("wit")) {
      case "legacy" -> "legacy";
      case "sh_wit" -> "p2sh-segwit";
      case "tap" -> "taproot";
      default -> "segwit";
    };
  }
}
