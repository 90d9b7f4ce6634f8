package dev.signbridge.verify.typed;

import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.Value;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.Tokens;
import java.math.BigInteger;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Explains signatures that let someone take tokens. Only a type's whole definition identifies it.
 */
final class Permits {
  private static final String ERC2612 =
      "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)";
  private static final String DAI =
      "Permit(address holder,address spender,uint256 nonce,uint256 expiry,bool allowed)";
  private static final Pattern ERC3009 =
      Pattern.compile(
          "(Transfer|Receive)WithAuthorization"
              + Pattern.quote(
                  "(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)"));

  private static final String DETAILS =
      "PermitDetails(address token,uint160 amount,uint48 expiration,uint48 nonce)";
  private static final Set<String> ALLOWANCES =
      Set.of(
          "PermitSingle(PermitDetails details,address spender,uint256 sigDeadline)" + DETAILS,
          "PermitBatch(PermitDetails[] details,address spender,uint256 sigDeadline)" + DETAILS);
  private static final String PERMISSIONS = "TokenPermissions(address token,uint256 amount)";
  private static final String TRANSFER_MEMBERS =
      " permitted,address spender,uint256 nonce,uint256 deadline";
  private static final Set<String> TRANSFERS =
      Set.of(
          "PermitTransferFrom(TokenPermissions" + TRANSFER_MEMBERS + ")" + PERMISSIONS,
          "PermitBatchTransferFrom(TokenPermissions[]" + TRANSFER_MEMBERS + ")" + PERMISSIONS);

  /** The spender's contract supplies the rest of these types. */
  private static final List<String> WITNESS_STUBS =
      List.of(
          "PermitWitnessTransferFrom(TokenPermissions" + TRANSFER_MEMBERS + ",",
          "PermitBatchWitnessTransferFrom(TokenPermissions[]" + TRANSFER_MEMBERS + ",");

  private static final int MEMBERS_OF_STUB = 4;
  private static final String PERMIT2_DOMAIN =
      "EIP712Domain(string name,uint256 chainId,address verifyingContract)";
  private static final EvmAddress PERMIT2 =
      EvmAddress.parse("0x000000000022D473030F116dDEE9F6B43aC78BA3");

  private static final BigInteger END_OF_YEAR_9999 = BigInteger.valueOf(253_402_300_799L);

  private final TypedData data;
  private final Value.Struct message;
  private final Domain domain;
  private final Optional<EvmAddress> signer;
  private final Instant now;
  private final Review.Builder review;
  private final Map<String, String> terms = new LinkedHashMap<>();

  Permits(TypedData data, Optional<EvmAddress> signer, Instant now, Review.Builder review) {
    this.data = data;
    this.message = data.message();
    this.domain = Domain.of(data);
    this.signer = signer;
    this.now = now;
    this.review = review;
  }

  /** Adds to the review and returns the call, if the data is a permit for this contract. */
  Optional<Call> explain(EvmAddress contract) {
    String type = data.messageType();
    if (type.equals(ERC2612)) {
      return Optional.of(erc2612(contract));
    }
    if (type.equals(DAI)) {
      return Optional.of(dai(contract));
    }
    if (ERC3009.matcher(type).matches()) {
      return Optional.of(erc3009(contract));
    }
    if (!contract.equals(PERMIT2) || !data.domainType().equals(PERMIT2_DOMAIN)) {
      return Optional.empty();
    }
    if (ALLOWANCES.contains(type)) {
      return Optional.of(allowances());
    }
    boolean hasWitness =
        WITNESS_STUBS.stream().anyMatch(type::startsWith) && type.contains(")" + PERMISSIONS);
    return hasWitness || TRANSFERS.contains(type)
        ? Optional.of(transfers(hasWitness))
        : Optional.empty();
  }

  private Call erc2612(EvmAddress token) {
    owner("owner");
    grant("", token, spender(), message.number("value"), Output.Role.SPENDER);
    nonce();
    deadline("deadline");
    noteLasting(message.number("value"));
    return new Call("erc2612", "permit", terms);
  }

  private Call dai(EvmAddress token) {
    owner("holder");
    BigInteger amount =
        message.number("allowed").signum() == 0 ? BigInteger.ZERO : Erc20Call.UNLIMITED;
    grant("", token, spender(), amount, Output.Role.SPENDER);
    nonce();
    if (message.number("expiry").signum() == 0) {
      terms.put("expiry", "0");
      review.detail("usableUntil", "no end");
    } else {
      deadline("expiry");
    }
    noteLasting(amount);
    return new Call("dai", "permit", terms);
  }

  private Call erc3009(EvmAddress token) {
    owner("from");
    EvmAddress recipient = message.address("to");
    terms.put("recipient", recipient.toString());
    grant("", token, recipient, message.number("value"), Output.Role.RECIPIENT);
    terms.put("nonce", "0x" + message.bytes("nonce"));
    terms.put("validAfter", message.number("validAfter").toString());
    deadline("validBefore");
    return new Call("erc3009", function(), terms);
  }

  private Call allowances() {
    EvmAddress spender = spender();
    List<Value.Struct> all = message.structs("details");
    for (int i = 0; i < all.size(); i++) {
      Value.Struct details = all.get(i);
      String prefix = prefix("details", i);
      BigInteger expiration = details.number("expiration");
      grant(
          prefix, details.address("token"), spender, details.number("amount"), Output.Role.SPENDER);
      terms.put(prefix + "expiration", expiration.toString());
      terms.put(prefix + "nonce", details.number("nonce").toString());
      review.detail(
          prefix + "allowanceUntil",
          expiration.signum() == 0 ? "the end of the block that uses it" : time(expiration));
    }
    deadline("sigDeadline");
    return new Call("permit2", function(), terms);
  }

  private Call transfers(boolean hasWitness) {
    EvmAddress spender = spender();
    List<Value.Struct> all = message.structs("permitted");
    for (int i = 0; i < all.size(); i++) {
      grant(
          prefix("permitted", i),
          all.get(i).address("token"),
          spender,
          all.get(i).number("amount"),
          Output.Role.SPENDER);
    }
    nonce();
    deadline("deadline");
    review.add(
        new Notice(
            "one-transfer", "%s can take this once, and chooses who gets it.".formatted(spender)));
    if (hasWitness) {
      Map<String, Value> witness = new LinkedHashMap<>();
      message.members().entrySet().stream()
          .skip(MEMBERS_OF_STUB)
          .forEach(member -> witness.put(member.getKey(), member.getValue()));
      terms.putAll(
          Listing.of("message", new Value.Struct(message.name(), message.typeHash(), witness)));
      review.add(
          Check.trusted(
              "witness",
              "Permit2 does not enforce the further terms. Only the spender's contract can, and SignBridge does not interpret them."));
    }
    return new Call("permit2", function(), terms);
  }

  private void grant(
      String prefix, EvmAddress contract, EvmAddress party, BigInteger amount, Output.Role role) {
    Optional<Token> token = domain.token(contract);
    Asset asset = Tokens.asset(contract, token);
    terms.put(prefix + "token", contract.toString());
    terms.put(prefix + "amount", amount.toString());
    review.add(new Output(party.toString(), amount, asset, role));
    token.map(Tokens::check).ifPresent(review::add);
    if (role == Output.Role.SPENDER && Tokens.isUnlimited(amount)) {
      review.add(
          new Notice(
              "unlimited-approval",
              "This permit has no real limit: %s can take all your %s."
                  .formatted(party, asset.symbol())));
    }
  }

  private void noteLasting(BigInteger amount) {
    if (amount.signum() > 0) {
      review.add(
          new Notice(
              "permit",
              "Whoever has this signature can make it an approval. Once made, that outlasts the deadline."));
    }
  }

  /**
   * A contract wallet's tokens can answer to another account's signature, so this is no failure.
   */
  private void owner(String member) {
    EvmAddress owner = message.address(member);
    terms.put("owner", owner.toString());
    signer.ifPresent(
        address -> {
          if (address.equals(owner)) {
            review.add(Check.proven("owner", "The tokens are those of the account that signs."));
          } else {
            review.risk(
                new Notice(
                    "other-owner",
                    "The tokens are those of %s, and %s signs. That works only if the first is a contract wallet that accepts the second."
                        .formatted(owner, address)));
          }
        });
  }

  private EvmAddress spender() {
    terms.put("spender", message.address("spender").toString());
    return message.address("spender");
  }

  private void nonce() {
    terms.put("nonce", message.number("nonce").toString());
  }

  private void deadline(String member) {
    BigInteger seconds = message.number(member);
    terms.put(member, seconds.toString());
    review.detail("usableUntil", time(seconds));
    if (seconds.compareTo(BigInteger.valueOf(now.getEpochSecond())) < 0) {
      review.add(new Notice("expired", "Its deadline has passed, so the contract will refuse it."));
    }
  }

  private String prefix(String member, int index) {
    return message.get(member) instanceof Value.Sequence ? "%s[%d].".formatted(member, index) : "";
  }

  private String function() {
    return Character.toLowerCase(message.name().charAt(0)) + message.name().substring(1);
  }

  private static String time(BigInteger seconds) {
    return seconds.compareTo(END_OF_YEAR_9999) > 0
        ? "no end"
        : Instant.ofEpochSecond(seconds.longValue()).toString();
  }
}
