package dev.signbridge.bridge.internal.store;

import dev.signbridge.bridge.Account;

/** Whose signature a handle is for. */
public sealed interface Signatory {
  /** Returns whether the key is of the public test seed. */
  boolean isTestSeed();

  /** A paired account, which signs on its device. */
  record Paired(Account account) implements Signatory {
    @Override
    public boolean isTestSeed() {
      return account.isTestSeed();
    }
  }

  /**
   * A server that signs with a key of its own.
   *
   * @param kind the id of its {@code HotSigner}
   * @param identity tells it from any other server, and holds no secret
   */
  record Server(String kind, String identity) implements Signatory {
    @Override
    public boolean isTestSeed() {
      return false;
    }
  }
}
