package dev.signbridge.ledger.eth;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the signing forms of EIP-155, EIP-2930, EIP-1559 and EIP-7702. */
final class TransactionDecoder {
  private static final int FIRST_LIST_BYTE = 0xc0;
  private static final int HIGHEST_KNOWN_TYPE = 4;
  private static final int WORD = 32;
  private static final int MAX_BYTES = 2 << 20;

  private TransactionDecoder() {}

  static boolean startsLikeOne(Bytes encoded) {
    if (encoded.isEmpty()) {
      return false;
    }
    int first = encoded.at(0);
    boolean typed = first >= 1 && first <= HIGHEST_KNOWN_TYPE && encoded.size() > 1;
    return encoded.at(typed ? 1 : 0) >= FIRST_LIST_BYTE;
  }

  static EvmTransaction decode(Bytes encoded) {
    if (encoded.size() > MAX_BYTES) {
      throw new SignBridgeException(
          ErrorCode.INPUT_TOO_LARGE,
          "The EVM transaction is larger than the limit of 2 MiB.",
          "Check that this is the right file.");
    }
    TransactionType type = type(encoded);
    RlpFields whole = RlpFields.startingAt(encoded, type == TransactionType.LEGACY ? 0 : 1);
    RlpFields fields = whole.list("list of fields");
    whole.requireEnd("transaction");

    BigInteger typedChainId =
        type == TransactionType.LEGACY ? null : fields.number("chain id", WORD);
    BigInteger nonce = fields.number("nonce", Long.BYTES);
    BigInteger tip = fields.number(type.hasPriorityFee() ? "priority fee" : "gas price", WORD);
    BigInteger maxFee = type.hasPriorityFee() ? fields.number("maximum fee per gas", WORD) : tip;
    BigInteger gasLimit = fields.number("gas limit", Long.BYTES);
    Optional<EvmAddress> to =
        fields.bytesOrEmpty("recipient", EvmAddress.SIZE).map(EvmAddress::new);
    BigInteger value = fields.number("value", WORD);
    Bytes data = fields.bytes("data");
    List<AccessListEntry> accessList =
        type == TransactionType.LEGACY ? List.of() : accessList(fields.list("access list"));
    List<SignedAuthorization> authorizations =
        type == TransactionType.EIP7702
            ? authorizations(fields.list("authorization list"))
            : List.of();
    if (type != TransactionType.LEGACY) {
      requireNoSignature(fields);
    }
    long chainId =
        Rejections.requireChainId(typedChainId == null ? legacyEnding(fields) : typedChainId);
    return new EvmTransaction(
        type, chainId, nonce, tip, maxFee, gasLimit, to, value, data, accessList, authorizations);
  }

  private static TransactionType type(Bytes encoded) {
    if (!startsLikeOne(encoded)) {
      throw Rejections.invalid("At byte 0, the data does not start as an EVM transaction does.");
    }
    return switch (encoded.at(0)) {
      case 1 -> TransactionType.EIP2930;
      case 2 -> TransactionType.EIP1559;
      case 4 -> TransactionType.EIP7702;
      case 3 -> throw Rejections.unsupportedType(String.valueOf(encoded.at(0)));
      default -> TransactionType.LEGACY;
    };
  }

  /** Returns the chain id, which EIP-155 puts in the place of v, before an empty r and s. */
  private static BigInteger legacyEnding(RlpFields fields) {
    if (!fields.hasMore()) {
      throw Rejections.noChainId();
    }
    BigInteger chainId = fields.number("chain id", WORD);
    if (readsSignature(fields)) {
      throw Rejections.alreadySigned();
    }
    return chainId;
  }

  private static void requireNoSignature(RlpFields fields) {
    if (fields.hasMore()) {
      fields.number("signature's parity", 1);
      throw readsSignature(fields)
          ? Rejections.alreadySigned()
          : Rejections.invalid(
              "The EVM transaction ends in an empty signature, which an unsigned one leaves out.");
    }
  }

  private static boolean readsSignature(RlpFields fields) {
    BigInteger r = fields.number("signature's r", WORD);
    BigInteger s = fields.number("signature's s", WORD);
    fields.requireEnd("last field");
    return r.signum() != 0 || s.signum() != 0;
  }

  private static List<AccessListEntry> accessList(RlpFields entries) {
    List<AccessListEntry> accessList = new ArrayList<>();
    while (entries.hasMore()) {
      RlpFields entry = entries.list("access list's entry");
      EvmAddress address = new EvmAddress(entry.bytes("access list's address", EvmAddress.SIZE));
      RlpFields keys = entry.list("list of storage keys");
      entry.requireEnd("storage keys");
      List<Bytes> storageKeys = new ArrayList<>();
      while (keys.hasMore()) {
        storageKeys.add(keys.bytes("storage key", AccessListEntry.KEY_SIZE));
      }
      accessList.add(new AccessListEntry(address, storageKeys));
    }
    return accessList;
  }

  private static List<SignedAuthorization> authorizations(RlpFields entries) {
    List<SignedAuthorization> authorizations = new ArrayList<>();
    while (entries.hasMore()) {
      RlpFields entry = entries.list("authorization");
      authorizations.add(
          new SignedAuthorization(
              new Authorization(
                  entry.number("authorization's chain id", WORD),
                  new EvmAddress(entry.bytes("authorization's delegate", EvmAddress.SIZE)),
                  entry.number("authorization's nonce", Long.BYTES)),
              entry.number("authorization's parity", 1).intValue(),
              entry.number("authorization's r", WORD),
              entry.number("authorization's s", WORD)));
      entry.requireEnd("authorization's s");
    }
    return authorizations;
  }
}
