package dev.signbridge.bridge.internal.config;

import static java.util.stream.Collectors.toSet;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.SolanaAddress;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the owner allows. No argument of a tool can change it.
 *
 * @param allowedRecipients empty if anyone may be paid
 */
public record Rules(
    Map<AssetKey, Limit> limits,
    Optional<Set<String>> allowedRecipients,
    Set<Mode> agentModes,
    boolean allowsTrustedRoutes) {
  private static final String ALLOWED = "allowed_recipients";
  private static final String BLIND = "mcp_blind";
  private static final String OPAQUE = "mcp_opaque";
  private static final String TRUSTED_ROUTES = "trusted_routes";

  /** The most that may leave, in base units. A day is any 24 hours. */
  public record Limit(
      Asset asset, Optional<BigInteger> perTransaction, Optional<BigInteger> perDay) {}

  static Rules read(Table rules, Services services, Contacts contacts) {
    rules.allowing(List.of(ALLOWED, BLIND, OPAQUE, TRUSTED_ROUTES, "limits"));
    Set<Mode> modes = EnumSet.of(Mode.CLEAR);
    if (rules.flag(BLIND).orElse(true)) {
      modes.add(Mode.BLIND);
    }
    if (rules.flag(OPAQUE).orElse(false)) {
      modes.add(Mode.OPAQUE);
    }
    return new Rules(
        LimitTables.read(rules.table("limits"), services),
        rules
            .strings(ALLOWED)
            .map(entries -> rules.within(ALLOWED, () -> addresses(entries, contacts))),
        modes,
        rules.flag(TRUSTED_ROUTES).orElse(true));
  }

  /** A list of recipients cannot be held on a route whose receiver is only a label. */
  @Override
  public boolean allowsTrustedRoutes() {
    return allowsTrustedRoutes && allowedRecipients.isEmpty();
  }

  public boolean limitsAnythingOn(String chain) {
    return limits.keySet().stream().anyMatch(asset -> asset.chain().equals(chain));
  }

  private static Set<String> addresses(List<String> entries, Contacts contacts) {
    return entries.stream()
        .map(String::strip)
        .flatMap(entry -> addresses(entry, contacts))
        .collect(toSet());
  }

  /** A swap may pay out on Solana, which has no accounts or contacts here. */
  private static Stream<String> addresses(String entry, Contacts contacts) {
    if (SolanaAddress.read(entry).isPresent()) {
      return Stream.of(entry);
    }
    return contacts.named(entry).orElseGet(() -> List.of(KnownAddress.parse(entry))).stream()
        .map(KnownAddress::text);
  }
}
