package dev.signbridge.prepare;

import dev.signbridge.verify.Notice;

/** What token approvals have in common on every chain. */
public final class Approvals {
  public static final Notice SPENDER_NOT_A_CONTRACT =
      new Notice(
          "spender-not-a-contract",
          "The spender is no contract on this chain. Whoever holds its key can take the tokens.");

  private Approvals() {}
}
