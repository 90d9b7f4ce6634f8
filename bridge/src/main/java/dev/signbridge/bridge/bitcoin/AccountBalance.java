package dev.signbridge.bridge.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.internal.bitcoin.BitcoinResults;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.bitcoin.AccountScan;
import dev.signbridge.prepare.bitcoin.OwnAddress;
import dev.signbridge.prepare.bitcoin.Sats;
import java.math.BigInteger;
import java.util.List;

/**
 * What an account holds over all its paired address types.
 *
 * @param breakdown each address that has been used
 */
public record AccountBalance(
    int accountIndex,
    String network,
    boolean testSeed,
    int addressesQueried,
    BigInteger totalConfirmedSats,
    String totalConfirmedBtc,
    BigInteger totalMempoolSats,
    BigInteger totalSats,
    String totalBtc,
    String symbol,
    List<Part> breakdown) {
  /** One address of the account. Its {@code chain} is 0 for receiving and 1 for change. */
  public record Part(@Inline AddressBalance balance, String path, int chain, int addressIndex) {}

  static AccountBalance of(Account account, Network network, List<AccountScan.Entry> scanned) {
    scanned.forEach(AccountBalance::requireTotals);
    long confirmed =
        scanned.stream().mapToLong(entry -> entry.stats().orElseThrow().confirmedSats()).sum();
    long mempool =
        scanned.stream().mapToLong(entry -> entry.stats().orElseThrow().mempoolSats()).sum();
    return new AccountBalance(
        account.index().orElseThrow(),
        network.id(),
        account.isTestSeed(),
        scanned.size(),
        BigInteger.valueOf(confirmed),
        Sats.toBtc(confirmed),
        BigInteger.valueOf(mempool),
        BigInteger.valueOf(confirmed + mempool),
        Sats.toBtc(confirmed + mempool),
        network.ticker(),
        scanned.stream()
            .filter(AccountScan.Entry::isUsed)
            .map(entry -> part(entry, network))
            .toList());
  }

  private static void requireTotals(AccountScan.Entry entry) {
    if (entry.isCrowded()) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_FAILED,
          "The service will not add up %s, which has too much history, so the total is unknown."
              .formatted(entry.address().text()),
          "Set a service with a higher limit. Payments from the other addresses still work.");
    }
  }

  private static Part part(AccountScan.Entry entry, Network network) {
    OwnAddress own = entry.address();
    return new Part(
        AddressBalance.of(
            own.text(), own.account().type().id(), entry.stats().orElseThrow(), network),
        BitcoinResults.key(own).path(),
        own.branch(),
        own.index());
  }
}
