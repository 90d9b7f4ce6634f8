package dev.signbridge.bridge.internal.bitcoin;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import java.util.List;
import java.util.Optional;

/** An {@link AccountChoice} as Bitcoin reads it. */
final class BitcoinChoice {
  /** The default first. */
  private static final List<AddressType> TYPES =
      List.of(
          AddressType.SEGWIT, AddressType.TAPROOT, AddressType.NESTED_SEGWIT, AddressType.LEGACY);

  private final AccountChoice choice;
  private final List<AddressType> types;

  BitcoinChoice(AccountChoice choice) {
    this.choice = choice;
    this.types = choice.addressType().map(name -> List.of(parseType(name))).orElse(TYPES);
    choice.path().ifPresent(this::requireConsistent);
  }

  /** Returns the network that is named, or that follows from the path. */
  Optional<Network> network() {
    return choice.network().map(Network::parse).or(() -> choice.path().flatMap(Network::ofPath));
  }

  /** Returns the accounts to pair or look up, which are number 0 unless told. */
  List<KeyPath> paths(Network network) {
    List<KeyPath> paths =
        choice
            .path()
            .map(List::of)
            .orElseGet(
                () ->
                    types.stream()
                        .map(t -> t.accountPath(network, choice.index().orElse(0)))
                        .toList());
    paths.forEach(AccountKey::requireStandard);
    return paths;
  }

  /** Returns whether an account may sign. Every one may, unless told. */
  boolean allows(KeyPath account) {
    return choice.path().map(account::equals).orElse(true)
        && choice.index().map(index -> account.size() > 2 && index == account.index(2)).orElse(true)
        && (choice.addressType().isEmpty()
            || AddressType.ofPath(account).filter(types::contains).isPresent());
  }

  private void requireConsistent(KeyPath path) {
    AccountKey.requireStandard(path);
    if (!network().orElseThrow().owns(path) || !allows(path)) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "The path %s is not of the chosen network and address type.".formatted(path),
          "Give the path alone, or correct it.");
    }
  }

  static AddressType parseType(String name) {
    return TYPES.stream()
        .filter(type -> type.id().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.USAGE,
                    "There is no address type called %s.".formatted(SafeText.quote(name, 40)),
                    "Use one of: %s."
                        .formatted(TYPES.stream().map(AddressType::id).collect(joining(", ")))));
  }
}
