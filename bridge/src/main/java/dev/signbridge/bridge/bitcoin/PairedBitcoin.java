package dev.signbridge.bridge.bitcoin;

import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.devices.AccountInfo;
import dev.signbridge.bridge.internal.Pairing;
import dev.signbridge.bridge.internal.bitcoin.BitcoinResults;
import dev.signbridge.prepare.bitcoin.AccountScan;
import dev.signbridge.prepare.bitcoin.OwnAddress;
import dev.signbridge.services.Esplora;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * A pairing of one account in its four address types.
 *
 * @param addresses those that are used, and the first of each branch that is not known to be
 * @param problem why the scan stopped. The pairing is stored all the same.
 */
public record PairedBitcoin(
    int accountIndex,
    int gapLimit,
    String appVersion,
    boolean testSeed,
    List<AccountInfo> accounts,
    List<Entry> addresses,
    Summary summary,
    String instructions,
    Optional<SignBridgeException> problem) {
  /** An address, with no count if the look-up failed. Its {@code chain} is 1 for change. */
  public record Entry(
      String addressType,
      String address,
      String path,
      int chain,
      int addressIndex,
      OptionalLong txCount) {}

  /** How many addresses were derived, and what the service said of them. */
  public record Summary(int totalDerived, long used, long unused, long unknown) {}

  static PairedBitcoin of(
      PairBitcoinRequest request,
      Pairing pairing,
      List<AccountScan.Entry> scanned,
      Optional<SignBridgeException> problem) {
    long used = scanned.stream().filter(AccountScan.Entry::isUsed).count();
    long unused = scanned.stream().filter(AccountScan.Entry::isUnused).count();
    Set<KeyPath> branchesSeen = new HashSet<>();
    List<Entry> listed = new ArrayList<>();
    for (AccountScan.Entry entry : scanned) {
      OwnAddress own = entry.address();
      if (entry.isUsed() || branchesSeen.add(own.account().path().append(own.branch()))) {
        listed.add(
            new Entry(
                own.account().type().id(),
                own.text(),
                BitcoinResults.bare(own.path()),
                own.branch(),
                own.index(),
                entry.stats().stream().mapToLong(Esplora.AddressStats::txCount).findFirst()));
      }
    }
    return new PairedBitcoin(
        request.accountIndex,
        request.gapLimit,
        pairing.app().version(),
        pairing.accounts().get(0).isTestSeed(),
        pairing.accounts().stream().map(AccountInfo::of).toList(),
        List.copyOf(listed),
        new Summary(scanned.size(), used, unused, scanned.size() - used - unused),
        pairing.instructions(request.show)
            + (problem.isPresent()
                ? " The scan failed, so addresses without a count may hold funds."
                : ""),
        problem);
  }
}
