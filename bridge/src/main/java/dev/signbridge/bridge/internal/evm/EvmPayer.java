package dev.signbridge.bridge.internal.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.evm.EvmPlan;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Review;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The paired account that pays for a tool's transactions, on one EVM chain. */
public record EvmPayer(Workspace workspace, Account account, EvmWallet wallet) {
  private static final Pattern TRON_OR_BITCOIN =
      Pattern.compile("[T13]\\p{Alnum}{25,33}|(?i:(bc|tb|bcrt)1\\p{Alnum}{20,}|bitcoin:.*)");

  /** Takes a paired address, or null for account 0. */
  public static EvmPayer of(
      Workspace workspace, Config config, String chain, @Nullable String address) {
    EvmNode node = new EvmNode(chain, config);
    Account account = account(workspace, address);
    return new EvmPayer(workspace, account, node.wallet(account.address()));
  }

  public static Account account(Workspace workspace, @Nullable String address) {
    return address == null
        ? workspace.paired(ChainFamily.EVM, AccountChoice.defaults())
        : workspace.pairedAt(ChainFamily.EVM, address(address.strip()).toString());
  }

  /** Reads an argument, and says so if it is another chain's address. */
  public static EvmAddress address(String text) {
    if (TRON_OR_BITCOIN.matcher(text).matches()) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK,
          SafeText.quote(text, 80) + " has the form of a TRON or Bitcoin address.",
          "Give an EVM address, which starts with 0x, or use that chain's tool.");
    }
    return EvmAddress.parse(text);
  }

  /**
   * Gives each step of the builder's plan a handle.
   *
   * @param recipient who is paid, for the result
   * @param decoded describes the last step, if that is no payment or approval
   */
  public PreparedEvm issue(
      String tool,
      Party recipient,
      Function<Reservations, EvmPlan> builder,
      Function<Review, PreparedEvm.Decoded> decoded) {
    return new EvmResults(
            new Issuer(workspace).issue(tool, account, builder), wallet, recipient, decoded)
        .step(0);
  }

  /** The same, where the last step is described by the terms of its call. */
  public PreparedEvm issue(String tool, Party recipient, Function<Reservations, EvmPlan> builder) {
    return issue(
        tool,
        recipient,
        builder,
        review -> {
          Call call = review.call().orElseThrow();
          return new PreparedEvm.Decoded(call.function(), call.terms());
        });
  }

  /**
   * How a request named who is paid.
   *
   * @param label the owner's name for the address
   */
  public record Party(boolean isContact, Optional<String> label) {
    public static final Party SELF = new Party(false, Optional.empty());

    /** Takes the argument as it was written, and the address that it came to. */
    public static Party of(Config config, String written, String address) {
      return new Party(
          !written.strip().equalsIgnoreCase(address), config.contacts().nameOf(address));
    }
  }
}
