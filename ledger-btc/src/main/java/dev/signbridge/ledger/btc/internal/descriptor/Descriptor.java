package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.Derivation;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A template with its keys, within the rules of BIP 388 and of the Bitcoin app. */
public final class Descriptor {
  public static final int MAX_KEYS = 15;
  private static final int MAX_ORIGIN_STEPS = 8;
  private static final int MAX_KEY_TEXT = 162;

  /** An honest PSBT names one address for a script. This bounds the work for any other. */
  private static final int MAX_CANDIDATES = 4;

  private final Template template;
  private final List<KeyInfo> keys;

  private Descriptor(Template template, List<KeyInfo> keys) {
    this.template = template;
    this.keys = List.copyOf(keys);
  }

  /** Where an address lies. */
  public record Position(boolean change, int index) {}

  public static Descriptor of(String template, List<String> keys) {
    Template parsed = Template.parse(template);
    List<Integer> used =
        parsed.placeholders().stream().flatMap(key -> key.keys().stream()).distinct().toList();
    if (used.isEmpty() || !used.equals(IntStream.range(0, used.size()).boxed().toList())) {
      throw Faults.invalid("its keys have to appear first as @0, @1 and so on, with none left out");
    }
    AppRules.requireUsable(parsed);
    if (keys.size() != used.size()) {
      throw Faults.invalid(
          "its template uses %d keys, and %d are given".formatted(used.size(), keys.size()));
    }
    Descriptor descriptor = new Descriptor(parsed, keys.stream().map(DescriptorText::key).toList());
    descriptor.checkKeys();
    return descriptor;
  }

  /**
   * Reads the descriptors of one wallet: a multipath one, a receive and a change descriptor, or all
   * three. A receive descriptor alone stands for the usual pair.
   */
  public static Descriptor parse(List<String> descriptors) {
    return DescriptorText.merge(descriptors);
  }

  public Template template() {
    return template;
  }

  public List<KeyInfo> keys() {
    return keys;
  }

  public KeyInfo key(Placeholder placeholder) {
    return keys.get(placeholder.key());
  }

  /** Returns mainnet for xpubs and testnet for tpubs. */
  public Network network() {
    return keys.get(0).xpub().network();
  }

  public AddressScripts at(Position position) {
    return new AddressScripts(
        template, use -> key(use).xpub().derive(use.branch(position.change()), position.index()));
  }

  /** Returns the address that the derivations name, if our derivation gives this script there. */
  public Optional<Position> locate(List<Derivation> claims, Bytes script) {
    return claims.stream()
        .flatMap(this::positions)
        .distinct()
        .limit(MAX_CANDIDATES)
        .filter(position -> at(position).output().equals(script))
        .findFirst();
  }

  /** Returns whether a derivation names this use of a key, at any index. */
  public boolean names(Derivation claim, Placeholder use) {
    return key(use).isParentOf(claim)
        && List.of(use.receive(), use.change()).contains(branch(claim));
  }

  /** Returns the descriptor of the receive or the change addresses, with its checksum. */
  public String branch(boolean change) {
    return Checksum.add(expanded().replaceAll("<(\\d+);(\\d+)>", change ? "$2" : "$1"));
  }

  /** Returns the multipath descriptor of BIP 389, with its checksum. */
  @Override
  public String toString() {
    return Checksum.add(expanded());
  }

  private String expanded() {
    return Pattern.compile("@(\\d+)")
        .matcher(template.toString().replace("/**", "/<0;1>/*"))
        .replaceAll(use -> keys.get(Integer.parseInt(use.group(1))).toString());
  }

  private Stream<Position> positions(Derivation claim) {
    int index = claim.path().size() - 1;
    return template.placeholders().stream()
        .filter(use -> names(claim, use))
        .map(use -> new Position(branch(claim) == use.change(), claim.path().step(index)));
  }

  private static int branch(Derivation claim) {
    return claim.path().step(claim.path().size() - 2);
  }

  private void checkKeys() {
    if (keys.size() > MAX_KEYS) {
      throw AppRules.tooLarge(
          "it has %d keys, and the app takes %d".formatted(keys.size(), MAX_KEYS));
    }
    if (keys.stream().map(key -> key.xpub().publicKey()).distinct().count() < keys.size()) {
      throw Faults.invalid("two of its keys are the same public key");
    }
    if (keys.stream().anyMatch(key -> key.xpub().network() != network())) {
      throw Faults.invalid("it mixes keys of mainnet and of a test network");
    }
    if (keys.stream()
        .anyMatch(
            key ->
                key.path().size() > MAX_ORIGIN_STEPS || key.toString().length() > MAX_KEY_TEXT)) {
      throw AppRules.tooLarge(
          "a key has more than %d steps in its origin, or %d characters with it"
              .formatted(MAX_ORIGIN_STEPS, MAX_KEY_TEXT));
    }
  }
}
