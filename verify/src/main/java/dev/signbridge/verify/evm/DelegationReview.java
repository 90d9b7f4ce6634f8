package dev.signbridge.verify.evm;

import dev.signbridge.ledger.eth.Authorization;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.SignedAuthorization;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Reviews EIP-7702 authorizations: one that is to be signed, or those that a transaction carries.
 */
public final class DelegationReview {
  /** The notice of every review that delegates or revokes. */
  public static final String NOTICE = "delegation";

  private DelegationReview() {}

  public static Review of(Authorization terms, Sender sender) {
    String standIn = "(your address at %s)".formatted(sender.path());
    Prompt prompt =
        new Prompt(Optional.of(sender.path()), terms.preview(sender.address(), standIn));
    Review.Builder review =
        Review.builder(
                terms.isForAllChains()
                    ? Review.ANY_EVM_CHAIN
                    : EvmNetwork.of(terms.chainId().longValueExact()).id())
            .subject(Subject.AUTHORIZATION)
            .signingHash("0x" + terms.signingHash())
            .add(prompt);
    sender.address().ifPresent(address -> review.detail("from", address.toString()));
    review.detail("chainId", terms.chainId().toString()).detail("nonce", terms.nonce().toString());
    describe(review, terms, sender.address().map(EvmAddress::toString).orElse(standIn));
    review.add(
        new Notice(
            "authorization-nonce",
            "Anyone who holds the signature can apply it when the account's nonce is %s, which the device does not show. If this account sends the transaction itself, that must be the transaction's nonce plus one."
                .formatted(terms.nonce())));
    if (!terms.hasUsableNonce()) {
      review.add(Check.failed("nonce", "No account can use the nonce 2^64 - 1. Correct it."));
    }
    return review.build();
  }

  static void addTo(Review.Builder review, EvmTransaction transaction, Optional<EvmAddress> from) {
    // The sender's nonce rises before the list is read, and an authority's with each of its
    // entries.
    Map<EvmAddress, BigInteger> nextNonces = new HashMap<>();
    from.ifPresent(sender -> nextNonces.put(sender, transaction.nonce().add(BigInteger.ONE)));
    int number = 0;
    for (SignedAuthorization entry : transaction.authorizations()) {
      Authorization terms = entry.terms();
      Optional<EvmAddress> authority = entry.authority();
      String account = authority.map(EvmAddress::toString).orElse("no account");
      review.detail(
          "authorization" + ++number,
          "%s %s, on %s, at nonce %s"
              .formatted(
                  account,
                  terms.isRevocation() ? "revokes" : "delegates to " + terms.delegate(),
                  terms.isForAllChains() ? "every chain" : "chain " + terms.chainId(),
                  terms.nonce()));
      Optional<String> fault =
          authority.isEmpty()
              ? Optional.of("its signature is not valid")
              : fault(terms, transaction, Optional.ofNullable(nextNonces.get(authority.get())));
      if (fault.isPresent()) {
        review.add(
            Check.failed(
                "authorization",
                "Nodes would skip authorization %d and run the rest, since %s. Have it signed again."
                    .formatted(number, fault.get())));
      } else {
        nextNonces.put(authority.orElseThrow(), terms.nonce().add(BigInteger.ONE));
        review.add(
            Check.proven(
                "authorization",
                "The signature of authorization %d gives %s. It applies only if that account's nonce is then %s."
                    .formatted(number, account, terms.nonce())));
        describe(review, terms, account);
      }
    }
    if (number > 0) {
      review.add(
          new Notice(
              "authorizations-hidden",
              "The device shows none of the authorizations. They take effect even if the call fails."));
    }
  }

  private static Optional<String> fault(
      Authorization terms, EvmTransaction transaction, Optional<BigInteger> nextNonce) {
    if (!terms.isForAllChains()
        && !terms.chainId().equals(BigInteger.valueOf(transaction.chainId()))) {
      return Optional.of("it is for chain " + terms.chainId());
    }
    if (!terms.hasUsableNonce()) {
      return Optional.of("no account can use its nonce");
    }
    return nextNonce
        .filter(next -> !next.equals(terms.nonce()))
        .map(
            next ->
                "its nonce is %s and the account's will by then be %s"
                    .formatted(terms.nonce(), next));
  }

  private static void describe(Review.Builder review, Authorization terms, String account) {
    if (terms.isRevocation()) {
      review.add(
          new Notice(
              NOTICE,
              "This ends any delegation of %s%s. Allowances that the delegate gave, and what it stored, remain."
                  .formatted(
                      account, terms.isForAllChains() ? ", on each chain where it is sent" : "")));
      return;
    }
    String delegate = terms.delegate() + terms.delegateName().map(" (%s)"::formatted).orElse("");
    review
        .add(
            new Output(
                terms.delegate().toString(),
                BigInteger.ZERO,
                Asset.coin("native coin", EvmNetwork.COIN_DECIMALS),
                Output.Role.DELEGATE))
        .risk(
            new Notice(
                NOTICE,
                "This gives the code at %s full control of %s. It can move every coin and token there, now and later, with no Ledger and past every limit, until the delegation is revoked."
                    .formatted(delegate, account)));
    if (terms.isForAllChains()) {
      review.risk(
          new Notice(
              "all-chains",
              "With chain id 0, anyone can apply it on every EVM chain where the nonce fits. Other code may be at that address there."));
    }
  }
}
