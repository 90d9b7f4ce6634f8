package dev.signbridge.bridge;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.policies.Policy;
import java.util.List;

/** How to review and sign a transaction. Immutable. */
public final class SignOptions {
  private static final SignOptions DEFAULT =
      new SignOptions(AccountChoice.defaults(), false, false, false, List.of(), List.of());

  private final AccountChoice account;
  private final boolean acceptRisk;
  private final boolean byHash;
  private final boolean hydrate;
  private final List<Bytes> previousTransactions;
  private final List<Policy> policies;

  private SignOptions(
      AccountChoice account,
      boolean acceptRisk,
      boolean byHash,
      boolean hydrate,
      List<Bytes> previousTransactions,
      List<Policy> policies) {
    this.policies = List.copyOf(policies);
    this.account = account;
    this.acceptRisk = acceptRisk;
    this.byHash = byHash;
    this.hydrate = hydrate;
    this.previousTransactions = List.copyOf(previousTransactions);
  }

  /** Returns the default account, with no risk accepted and no service asked. */
  public static SignOptions defaults() {
    return DEFAULT;
  }

  /** Chooses the account that signs. */
  public SignOptions withAccount(AccountChoice account) {
    return new SignOptions(account, acceptRisk, byHash, hydrate, previousTransactions, policies);
  }

  /** Consents in advance to a transaction that is not clear or that raises a device warning. */
  public SignOptions withAcceptRisk(boolean acceptRisk) {
    return new SignOptions(account, acceptRisk, byHash, hydrate, previousTransactions, policies);
  }

  /** Signs a TRON transaction by its hash even if it fits the ordinary command. */
  public SignOptions withByHash(boolean byHash) {
    return new SignOptions(account, acceptRisk, byHash, hydrate, previousTransactions, policies);
  }

  /** Fetches the previous transactions that a PSBT lacks from Esplora, which learns their txids. */
  public SignOptions withHydrate(boolean hydrate) {
    return new SignOptions(account, acceptRisk, byHash, hydrate, previousTransactions, policies);
  }

  /** Offers raw Bitcoin transactions for the inputs of a PSBT that lack theirs. */
  public SignOptions withPreviousTransactions(List<Bytes> previousTransactions) {
    return new SignOptions(account, acceptRisk, byHash, hydrate, previousTransactions, policies);
  }

  /** Offers wallet policies that are not stored, with their proofs. They are tried first. */
  public SignOptions withPolicies(List<Policy> policies) {
    return new SignOptions(account, acceptRisk, byHash, hydrate, previousTransactions, policies);
  }

  public List<Policy> policies() {
    return policies;
  }

  public AccountChoice account() {
    return account;
  }

  public boolean acceptRisk() {
    return acceptRisk;
  }

  public boolean byHash() {
    return byHash;
  }

  public boolean hydrate() {
    return hydrate;
  }

  public List<Bytes> previousTransactions() {
    return previousTransactions;
  }
}
