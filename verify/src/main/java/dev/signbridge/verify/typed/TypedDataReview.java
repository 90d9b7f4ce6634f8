package dev.signbridge.verify.typed;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Sender;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Reviews typed data from its JSON alone. */
public final class TypedDataReview {
  private static final int MAX_PLACES_NAMED = 5;

  private TypedDataReview() {}

  public static Review of(TypedDataPlan plan, Sender sender, Instant now) {
    TypedData data = plan.data();
    Domain domain = Domain.of(data);
    String chain =
        domain.chainId().isPresent()
            ? EvmNetwork.of(domain.chainId().getAsLong()).id()
            : Review.ANY_EVM_CHAIN;
    Review.Builder review =
        Review.builder(chain)
            .subject(Subject.TYPED_DATA)
            .signingHash("0x" + data.signingHash())
            .add(new Prompt(Optional.of(sender.path()), plan.preview()));
    Optional<EvmAddress> signer = sender.address().or(data::from);
    signer.ifPresent(address -> review.detail("from", address.toString()));
    data.from().ifPresent(claimed -> review.add(EvmReviewer.senderCheck(claimed, sender)));
    domain.chainId().ifPresent(id -> review.detail("chainId", Long.toString(id)));
    review.detail("primaryType", data.message().name());
    Listing.of("domain", data.domain()).forEach(review::detail);
    Optional<Call> call =
        domain
            .contract()
            .flatMap(
                contract ->
                    new Permits(data, signer, now, review)
                        .explain(contract)
                        .or(() -> new SafeTransaction(data, contract, review).explain()));
    if (call.isPresent()) {
      review.call(call.get());
      review.add(
          Check.trusted(
              "contract",
              "The types are exactly those of %s. That %s reads them so rests on its code."
                  .formatted(call.get().protocol(), domain.contract().orElseThrow())));
    } else {
      Listing.of("message", data.message()).forEach(review::detail);
      review.add(
          new Notice(
              Review.OPEN_ENDED,
              "SignBridge cannot tell what this signature allows. Typed data can give away assets, with no transaction from you."));
    }
    if (domain.chainId().isEmpty()) {
      review.add(
          new Notice(
              call.isPresent() ? Review.OPEN_ENDED : "no-chain",
              "The domain names no chain, so the signature may be good on every chain."));
    }
    review.detail("domainHash", TypedDataPlan.spell(data.domainHash()));
    review.detail("messageHash", TypedDataPlan.spell(data.messageHash()));
    noteReading(data, review);
    noteScreens(plan, review);
    return review.build();
  }

  private static void noteReading(TypedData data, Review.Builder review) {
    if (!data.unsignedFields().isEmpty()) {
      review.add(
          new Notice(
              "unsigned-fields",
              "No type declares %s, so the signature does not cover that."
                  .formatted(some(data.unsignedFields()))));
    }
    if (!data.unquotedNumbers().isEmpty()) {
      review.add(
          new Notice(
              "unquoted-number",
              "Every digit of %s is signed as written. JavaScript rounds such large numbers unless they are in quotes."
                  .formatted(some(data.unquotedNumbers()))));
    }
    if (!data.hasDomainType()) {
      review.add(
          new Notice(
              "inferred-domain",
              "The types lack EIP712Domain, so it is taken to be %s, as ethers does."
                  .formatted(data.domainType())));
    }
  }

  private static void noteScreens(TypedDataPlan plan, Review.Builder review) {
    plan.obstacle()
        .ifPresent(
            reason ->
                review.add(
                    new Notice(
                        "by-hash",
                        "The device gets only the two hashes, because %s.".formatted(reason))));
    if (!plan.cutValues().isEmpty()) {
      review.add(
          new Notice(
              "cut-values",
              "The device shows only a part of %s. With --by-hash it shows hashes that cover everything."
                  .formatted(some(plan.cutValues()))));
    }
    if (!plan.isByHash()) {
      boolean isRaw = plan.preview().settings().contains(AppSetting.RAW_MESSAGES);
      review.add(
          new Notice(
              "screen-settings",
              (isRaw
                      ? "The device shortens a long name in the middle. "
                      : "With the app's \"Raw messages\" on, the device lists the message in place of its hash. ")
                  + "With \"Transaction hash\" on, it ends with the domain hash and the message hash."));
    }
  }

  private static String some(List<String> places) {
    String named =
        String.join(
            ", ",
            places.stream()
                .limit(MAX_PLACES_NAMED)
                .map(place -> SafeText.quote(place, 60))
                .toList());
    return places.size() > MAX_PLACES_NAMED
        ? "%s and %d more".formatted(named, places.size() - MAX_PLACES_NAMED)
        : named;
  }
}
