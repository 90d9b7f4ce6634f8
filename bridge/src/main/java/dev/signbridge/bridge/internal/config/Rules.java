package dev.signbridge.bridge.internal.config;

import static java.util.stream.Collectors.toSet;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.SolanaAddress;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the owner allows. No argument of a tool can change it.
 *
 * @param allowedRecipients empty if anyone may be paid
 * @param withdrawalRecipients whom a hot key may pay besides the paired accounts
 * @param allowedDelegates the contracts that an account may hand its control to, if any are listed
 */
public record Rules(
    Map<AssetKey, Limit> limits,
    Optional<Set<String>> allowedRecipients,
    Set<Mode> agentModes,
    boolean allowsOpaqueOverHwi,
    boolean allowsTrustedRoutes,
    Set<ToolGroup> agentGroups,
    Set<String> withdrawalRecipients,
    Optional<Set<String>> allowedDelegates) {
  private static final Pattern SS58 = Pattern.compile("(1|cF)[1-9A-HJ-NP-Za-km-z]{45,47}");
  private static final String ALLOWED = "allowed_recipients";
  private static final String BLIND = "mcp_blind";
  private static final String OPAQUE = "mcp_opaque";
  private static final String HWI_OPAQUE = "hwi_opaque";
  private static final String TRUSTED_ROUTES = "trusted_routes";
  private static final String TOOLS = "mcp_tools";
  private static final String WITHDRAWALS = "withdrawal_recipients";
  private static final String DELEGATES = "allowed_delegates";
  static final List<String> KEYS =
      List.of(
          ALLOWED,
          BLIND,
          OPAQUE,
          HWI_OPAQUE,
          TRUSTED_ROUTES,
          TOOLS,
          WITHDRAWALS,
          DELEGATES,
          "limits");

  /** The most that may leave, in base units. A day is any 24 hours. */
  public record Limit(
      Asset asset, Optional<BigInteger> perTransaction, Optional<BigInteger> perDay) {}

  static Rules read(Table rules, Services services, Contacts contacts) {
    rules.allowing(KEYS);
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
        rules.flag(HWI_OPAQUE).orElse(false),
        rules.flag(TRUSTED_ROUTES).orElse(true),
        rules.strings(TOOLS).orElse(List.of()).stream()
            .map(name -> group(name, rules))
            .collect(toSet()),
        rules
            .strings(WITHDRAWALS)
            .map(entries -> rules.within(WITHDRAWALS, () -> addresses(entries, contacts)))
            .orElse(Set.of()),
        rules
            .strings(DELEGATES)
            .map(entries -> rules.within(DELEGATES, () -> addresses(entries, contacts))));
  }

  /** A list of delegates, once there is one, is the only one that counts. */
  public boolean allowsDelegate(String address) {
    return allowedDelegates.or(() -> allowedRecipients).orElse(Set.of()).contains(address);
  }

  public boolean listsForWithdrawals(String address) {
    return withdrawalRecipients.contains(address)
        || allowedRecipients.orElse(Set.of()).contains(address);
  }

  private static ToolGroup group(String name, Table rules) {
    List<String> ids = Stream.of(ToolGroup.values()).map(ToolGroup::id).toList();
    if (!ids.contains(name)) {
      throw rules.invalid(
          "rules.%s has the unknown group %s".formatted(TOOLS, SafeText.quote(name, 40)),
          Spelling.suggestion(name, ids) + "Choose from %s.".formatted(String.join(", ", ids)));
    }
    return List.of(ToolGroup.values()).get(ids.indexOf(name));
  }

  /** A list of recipients cannot be held on a route whose receiver is only a label. */
  @Override
  public boolean allowsTrustedRoutes() {
    return allowsTrustedRoutes && allowedRecipients.isEmpty();
  }

  public boolean limitsAnythingOn(String chain) {
    return limits.keySet().stream().anyMatch(asset -> asset.isOn(chain));
  }

  private static Set<String> addresses(List<String> entries, Contacts contacts) {
    return entries.stream()
        .map(String::strip)
        .flatMap(entry -> addresses(entry, contacts))
        .collect(toSet());
  }

  /**
   * A swap may pay out on Solana or Polkadot, and FLIP go to the State Chain. They have no accounts
   * or contacts here.
   */
  private static Stream<String> addresses(String entry, Contacts contacts) {
    if (SolanaAddress.read(entry).isPresent()) {
      return Stream.of(entry);
    }
    if (SS58.matcher(entry).matches()) {
      return Stream.of(
          entry.startsWith("cF")
              ? StateChainAccount.parse(entry).toString()
              : ChainflipAddress.parse(ChainflipChain.ASSETHUB, entry).text());
    }
    return contacts.addressesOf(entry).stream().map(KnownAddress::text);
  }
}
