package dev.signbridge.bridge.internal.hwi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.internal.descriptor.Checksum;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.ledger.btc.internal.descriptor.KeyInfo;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A descriptor of one address, as Bitcoin Core and other wallets give it to {@code displayaddress}.
 * Its keys are definite, where those of a wallet policy have two branches and a range.
 */
sealed interface AddressDescriptor {
  Pattern MULTISIG = Pattern.compile("(multi|sortedmulti)\\(([0-9]{1,2}),([^()]+)\\)");

  record SingleKey(AddressType type, DescriptorKey key) implements AddressDescriptor {}

  record Multisig(Descriptor wallet, Descriptor.Position position) implements AddressDescriptor {}

  static AddressDescriptor parse(String text) {
    String descriptor = withoutChecksum(text.strip());
    for (AddressType type : AddressType.values()) {
      Optional<String> key =
          inside(descriptor, type.template().replace("@0/**", "_"))
              .filter(inner -> inner.matches("[^(),]*"));
      if (key.isPresent()) {
        return new SingleKey(type, DescriptorKey.parse(key.get()));
      }
    }
    for (String wrapper : List.of("sh(_)", "wsh(_)", "sh(wsh(_))")) {
      Matcher parts = MULTISIG.matcher(inside(descriptor, wrapper).orElse(""));
      if (parts.matches()) {
        return multisig(wrapper, parts);
      }
    }
    throw unusable(
        "it is none of pkh, wpkh, sh(wpkh), tr with one key, and multi or sortedmulti within sh or wsh",
        "For any other, use registerdescriptor and --registration.");
  }

  private static String withoutChecksum(String text) {
    try {
      return Checksum.strip(text);
    } catch (SignBridgeException e) {
      throw new SignBridgeException(ErrorCode.INVALID_ARGUMENT, e.getMessage(), e.fix(), e);
    }
  }

  private static Multisig multisig(String wrapper, Matcher parts) {
    List<DescriptorKey> keys =
        Stream.of(parts.group(3).split(",", -1)).map(DescriptorKey::parse).toList();
    KeyPath below = keys.get(0).below();
    if (below.size() != 2
        || below.step(0) > AccountKey.CHANGE
        || !keys.stream().allMatch(key -> key.below().equals(below))) {
      throw unusable(
          "a Ledger needs every key of a multisig as an xpub, followed by the same /0/INDEX or /1/INDEX",
          "Write the keys like [f5acc2fd/48h/0h/0h/2h]xpub…/0/7.");
    }
    String places =
        IntStream.range(0, keys.size())
            .mapToObj(i -> ",@" + i + "/**")
            .collect(Collectors.joining());
    List<String> xpubs =
        keys.stream()
            .map(
                key ->
                    new KeyInfo(key.fingerprint(), key.origin(), key.xpub().orElseThrow())
                        .toString())
            .toList();
    return new Multisig(
        Descriptor.of(
            wrapper.replace("_", parts.group(1) + "(" + parts.group(2) + places + ")"), xpubs),
        new Descriptor.Position(below.step(0) == AccountKey.CHANGE, below.step(1)));
  }

  /** Returns what the descriptor has in place of the wrapper's underscore. */
  private static Optional<String> inside(String descriptor, String wrapper) {
    String[] ends = wrapper.split("_", 2);
    return descriptor.startsWith(ends[0]) && descriptor.endsWith(ends[1])
        ? Optional.of(
            descriptor.substring(ends[0].length(), descriptor.length() - ends[1].length()))
        : Optional.empty();
  }

  static SignBridgeException unusable(String reason, String fix) {
    return new SignBridgeException(
        ErrorCode.INVALID_ARGUMENT, "The descriptor cannot be shown: %s.".formatted(reason), fix);
  }
}
