package dev.signbridge.ledger.eth;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An unsigned transaction with a chain id. Amounts are in wei. Get one from {@link #parse}, {@link
 * #builder} or {@link TransactionRequest}.
 *
 * @param maxPriorityFeePerGas the gas price, for the types before EIP-1559
 * @param maxFeePerGas the gas price, for the types before EIP-1559
 * @param to empty where a contract is created
 * @param authorizations at least one for EIP-7702, and none otherwise
 */
public record EvmTransaction(
    TransactionType type,
    long chainId,
    BigInteger nonce,
    BigInteger maxPriorityFeePerGas,
    BigInteger maxFeePerGas,
    BigInteger gasLimit,
    Optional<EvmAddress> to,
    BigInteger value,
    Bytes data,
    List<AccessListEntry> accessList,
    List<SignedAuthorization> authorizations) {
  public EvmTransaction {
    accessList = List.copyOf(accessList);
    authorizations = List.copyOf(authorizations);
    if (chainId <= 0) {
      throw Rejections.noChainId();
    }
    requireUnsigned("nonce", nonce, 64);
    requireUnsigned("gas limit", gasLimit, 64);
    requireUnsigned("fee per gas", maxFeePerGas, 256);
    requireUnsigned("priority fee per gas", maxPriorityFeePerGas, 256);
    requireUnsigned("value", value, 256);
    if (!type.hasPriorityFee() && !maxPriorityFeePerGas.equals(maxFeePerGas)) {
      throw Rejections.invalid("Only an EIP-1559 transaction has a separate priority fee.");
    }
    if ((type == TransactionType.EIP7702) == authorizations.isEmpty()) {
      throw Rejections.invalid(
          "A transaction of type 4 needs an authorization, and no other type has one.");
    }
    if (type == TransactionType.EIP7702 && to.isEmpty()) {
      throw Rejections.invalid(
          "A transaction of type 4 needs a recipient, and cannot create a contract.");
    }
    if (type == TransactionType.LEGACY && !accessList.isEmpty()) {
      throw Rejections.invalid("A legacy transaction has no access list.");
    }
  }

  /**
   * Reads the bytes that are hashed for signing. Only canonical RLP passes, so {@link #encode()}
   * gives the same bytes back.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code invalid_transaction} with the position,
   *     {@code already_signed} or {@code unsupported_transaction}
   */
  public static EvmTransaction parse(Bytes encoded) {
    return TransactionDecoder.decode(encoded);
  }

  /** Returns whether the bytes start as an EVM transaction of any type does. */
  public static boolean startsLikeOne(Bytes encoded) {
    return TransactionDecoder.startsLikeOne(encoded);
  }

  public static Builder builder(long chainId) {
    return new Builder(chainId);
  }

  /** Returns the bytes that are hashed for signing. */
  public Bytes encode() {
    return TransactionEncoder.unsigned(this);
  }

  /** Returns the hash that is signed. It is not the txid, which covers the signature too. */
  public Bytes signingHash() {
    return Hashes.keccak256(encode());
  }

  /** Returns the most that the gas can cost. */
  public BigInteger maxFee() {
    return maxFeePerGas.multiply(gasLimit);
  }

  public EvmNetwork network() {
    return EvmNetwork.of(chainId);
  }

  static void requireUnsigned(String name, BigInteger number, int bits) {
    if (number.signum() < 0 || number.bitLength() > bits) {
      throw Rejections.invalid("The %s is not between 0 and 2^%d - 1.".formatted(name, bits));
    }
  }

  /** Builds a transaction. The nonce, the gas limit and one kind of fee are required. */
  public static final class Builder {
    private final long chainId;
    private @Nullable BigInteger nonce;
    private @Nullable BigInteger gasLimit;
    private @Nullable BigInteger maxFeePerGas;
    private @Nullable BigInteger maxPriorityFeePerGas;
    private @Nullable List<AccessListEntry> accessList;
    private List<SignedAuthorization> authorizations = List.of();
    private Optional<EvmAddress> to = Optional.empty();
    private BigInteger value = BigInteger.ZERO;
    private Bytes data = Bytes.EMPTY;

    private Builder(long chainId) {
      this.chainId = chainId;
    }

    public Builder nonce(long nonce) {
      return nonce(BigInteger.valueOf(nonce));
    }

    public Builder nonce(BigInteger nonce) {
      this.nonce = nonce;
      return this;
    }

    public Builder gasLimit(long gasLimit) {
      return gasLimit(BigInteger.valueOf(gasLimit));
    }

    public Builder gasLimit(BigInteger gasLimit) {
      this.gasLimit = gasLimit;
      return this;
    }

    /** Makes it a legacy transaction, or an EIP-2930 one if it is given an access list. */
    public Builder gasPrice(BigInteger gasPrice) {
      this.maxFeePerGas = gasPrice;
      this.maxPriorityFeePerGas = null;
      return this;
    }

    /** Makes it an EIP-1559 transaction. */
    public Builder fees(BigInteger maxFeePerGas, BigInteger maxPriorityFeePerGas) {
      this.maxFeePerGas = maxFeePerGas;
      this.maxPriorityFeePerGas = maxPriorityFeePerGas;
      return this;
    }

    /** Sets the recipient. Without one, the data is the code of a new contract. */
    public Builder to(EvmAddress to) {
      this.to = Optional.of(to);
      return this;
    }

    public Builder value(BigInteger value) {
      this.value = value;
      return this;
    }

    public Builder data(Bytes data) {
      this.data = data;
      return this;
    }

    public Builder accessList(List<AccessListEntry> accessList) {
      this.accessList = List.copyOf(accessList);
      return this;
    }

    /** Makes it an EIP-7702 transaction, which needs {@link #fees} and a recipient. */
    public Builder authorizations(List<SignedAuthorization> authorizations) {
      this.authorizations = List.copyOf(authorizations);
      return this;
    }

    public EvmTransaction build() {
      if (nonce == null || gasLimit == null || maxFeePerGas == null) {
        throw Rejections.invalid("A transaction needs a nonce, a gas limit and a fee per gas.");
      }
      if (to.isEmpty() && data.isEmpty()) {
        throw Rejections.invalid("The transaction has neither a recipient nor a contract's code.");
      }
      TransactionType priced =
          accessList == null ? TransactionType.LEGACY : TransactionType.EIP2930;
      TransactionType tipped =
          authorizations.isEmpty() ? TransactionType.EIP1559 : TransactionType.EIP7702;
      return new EvmTransaction(
          maxPriorityFeePerGas == null ? priced : tipped,
          chainId,
          nonce,
          Objects.requireNonNullElse(maxPriorityFeePerGas, maxFeePerGas),
          maxFeePerGas,
          gasLimit,
          to,
          value,
          data,
          Objects.requireNonNullElse(accessList, List.of()),
          authorizations);
    }
  }
}
