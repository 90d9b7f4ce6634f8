package dev.signbridge.bridge.internal.config;

import static java.util.stream.Collectors.toSet;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.ChainFamily;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The names that the owner gave to addresses. A contact has at most one for each family of chains.
 */
public final class Contacts {
  /** Shorter than any address, so that a name can never stand in front of one. */
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N} ._-]{0,23}");

  private final Map<String, List<KnownAddress>> byName =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Contacts(Table table) {
    for (String name : table.withoutRules().keys()) {
      if (!NAME.matcher(name).matches() || byName.containsKey(name)) {
        throw table.invalid(
            SafeText.quote(name, 40) + " cannot name a contact",
            "Use up to 24 letters, digits, spaces, points and dashes, and each name once.");
      }
      List<String> written = table.strings(name).orElseThrow();
      List<KnownAddress> addresses =
          table.within(name, () -> written.stream().map(KnownAddress::parse).toList());
      if (addresses.stream().map(KnownAddress::family).distinct().count() < addresses.size()) {
        throw table.invalid(
            "the contact %s has two addresses of one kind".formatted(name),
            "Make them two contacts.");
      }
      byName.put(name, addresses);
    }
  }

  /** Returns the address of the contact with this name, and any other text as it is. */
  public String resolve(ChainFamily family, String nameOrAddress) {
    String name = nameOrAddress.strip();
    return named(name)
        .map(
            addresses ->
                addresses.stream()
                    .filter(address -> address.family() == family)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new SignBridgeException(
                                ErrorCode.WRONG_NETWORK,
                                "The contact %s has no %s address.".formatted(name, family.id()),
                                "Give an address, or have the owner add one to the contact."))
                    .text())
        .orElse(name);
  }

  public Optional<String> nameOf(String address) {
    return byName.entrySet().stream()
        .filter(
            contact -> contact.getValue().stream().anyMatch(known -> known.text().equals(address)))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  public Set<String> addresses() {
    return byName.values().stream().flatMap(List::stream).map(KnownAddress::text).collect(toSet());
  }

  /** Reads an entry of a rule's list. */
  List<KnownAddress> addressesOf(String nameOrAddress) {
    try {
      return named(nameOrAddress).orElseGet(() -> List.of(KnownAddress.parse(nameOrAddress)));
    } catch (SignBridgeException e) {
      throw new SignBridgeException(
          e.code(),
          e.getMessage(),
          Spelling.suggestion(nameOrAddress, byName.keySet()) + e.fix(),
          e);
    }
  }

  private Optional<List<KnownAddress>> named(String name) {
    return Optional.ofNullable(byName.get(name));
  }
}
