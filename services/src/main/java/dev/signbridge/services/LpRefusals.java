package dev.signbridge.services;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells the LP API's refusals from its other errors. The code alone cannot: -32020 is also what it
 * answers when an extrinsic has succeeded and its event is not found. Nor is "was not and will not
 * be included" a refusal: the server also says so when it has lost track of an extrinsic that lives
 * on.
 */
final class LpRefusals {
  /** JSON-RPC's own: the method never ran. */
  private static final Set<Integer> NOT_UNDERSTOOD = Set.of(-32700, -32600, -32601, -32602);

  /** The LP server's code for every error, and a node's for those of its transaction pool. */
  private static final Set<Integer> CHAINFLIP_CODES = Set.of(-32020, -32024);

  private static final Pattern REFUSED =
      Pattern.compile(
          "(The transaction failed: |The transaction is invalid: |Module error ‘|BadOrigin$"
              + "|KnownModuleError \\{|DispatchError\\(|Failed to convert "
              + "|Withdrawal amount must be greater than 0)");

  private static final String PAUSED = "Chainflip has paused this. Try again later.";
  private static final Map<String, String> FIXES =
      Map.ofEntries(
          Map.entry("BadOrigin", "Register the account as a liquidity provider first."),
          Map.entry("UnknownAccount", "Fund the account with FLIP first."),
          Map.entry("Inability to pay", "Fund the account with FLIP, which pays for each call."),
          Map.entry(
              "AccountRoleAlreadyRegistered",
              "The account has its role already. Go on with a refund address."),
          Map.entry(
              "NoLiquidityRefundAddressRegistered",
              "Register a refund address for the asset's chain first. An order also needs one for Ethereum."),
          Map.entry(
              "InsufficientBalance",
              "Use less, deposit more, or close an order to free its funds."),
          Map.entry("BelowEgressDustLimit", "Withdraw more: too little is left after the fee."),
          Map.entry(
              "DestinationNotAllowed",
              "Withdraw to an address on the account's whitelist at Chainflip."),
          Map.entry(
              "UnspecifiedOrderPrice", "No such order is open. Check its id, or give a price."),
          Map.entry(
              "OrderDoesNotExist",
              "The order is filled or closed, or none of its funds fit the new range. List the account's orders."),
          Map.entry("BelowMinimumOrderAmount", "Make the order larger, or close it."),
          Map.entry(
              "AssetRatioUnachievable", "The pool's price has moved. Prepare the order again."),
          Map.entry("Disabled", PAUSED));

  private LpRefusals() {}

  /**
   * Returns what to do about an error, if it shows that the call had no effect and will have none.
   */
  static Optional<String> fixFor(int code, String message) {
    if (NOT_UNDERSTOOD.contains(code)) {
      return Optional.of(
          "Check that the address is that of an LP server, of release 2.2 or later.");
    }
    if (!CHAINFLIP_CODES.contains(code) || !REFUSED.matcher(message).lookingAt()) {
      return Optional.empty();
    }
    return Optional.of(
        FIXES.entrySet().stream()
            .filter(known -> message.contains(known.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("Correct the request, and prepare it again."));
  }
}
