package dev.signbridge.bridge.internal.rules;

import static java.util.stream.Collectors.toSet;

import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.TestSeedLabel;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.PairedWallet;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The addresses of the paired accounts, in every family of chains. It asks no service. */
public final class OwnAddresses {
  /** Any caller can pair a further path, where no wallet would ever look for the money. */
  private static final int LAST_USUAL_ACCOUNT = 100;

  private final List<Account> stored;
  private final List<Account> accounts;

  /**
   * The test seed's accounts are anyone's, so they are the owner's only in a trial. A restored
   * account may come from a forged file, and never is.
   */
  public OwnAddresses(Workspace workspace, boolean isTestSeed) {
    this(workspace.accounts().all(), isTestSeed);
  }

  OwnAddresses(List<Account> stored, boolean isTestSeed) {
    this.stored = stored;
    accounts =
        stored.stream()
            .filter(account -> !account.restored())
            .filter(account -> isTestSeed || !account.isTestSeed())
            .filter(account -> account.index().orElse(Integer.MAX_VALUE) <= LAST_USUAL_ACCOUNT)
            .toList();
  }

  /** A Bitcoin account has many addresses, and only those among its first ones count. */
  public boolean contains(String address) {
    return isAmong(accounts.stream(), address);
  }

  boolean isOfTestSeed(String address) {
    return TestSeedLabel.FIRST_ADDRESSES.contains(address)
        || isAmong(stored.stream().filter(Account::isTestSeed), address);
  }

  private static boolean isAmong(Stream<Account> accounts, String address) {
    return accounts.anyMatch(
        account ->
            account.address().equals(address)
                || (account.family() == ChainFamily.BITCOIN
                    && PairedWallet.isNear(account, address)));
  }

  /** Returns each account's first address, and the review's receiver if that is a further one. */
  Set<String> knownFrom(Review review) {
    Stream<String> receiver =
        review
            .call()
            .map(call -> call.terms().get(SwapTerms.RECEIVER))
            .filter(this::contains)
            .stream();
    return Stream.concat(accounts.stream().map(Account::address), receiver).collect(toSet());
  }
}
