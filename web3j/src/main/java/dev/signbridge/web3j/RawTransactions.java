package dev.signbridge.web3j;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.TransactionFile;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.AccessListObject;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.transaction.type.Transaction1559;
import org.web3j.crypto.transaction.type.Transaction2930;

/**
 * Writes web3j's transactions as the JSON of {@code eth_signTransaction}. web3j's own encoder would
 * drop the sender, ignore an address's checksum and pad odd hex.
 */
final class RawTransactions {
  private RawTransactions() {}

  static TransactionFile toFile(RawTransaction transaction, long chainId, String from) {
    ObjectNode json = Json.object().put("from", from).put("chainId", Long.toString(chainId));
    putNumber(json, "nonce", transaction.getNonce());
    putNumber(json, "gas", transaction.getGasLimit());
    putNumber(json, "value", transaction.getValue());
    if (transaction.getTo() != null && !transaction.getTo().isEmpty()) {
      json.put("to", transaction.getTo());
    }
    json.put("data", "0x" + Objects.requireNonNullElse(transaction.getData(), ""));
    switch (transaction.getType()) {
      case LEGACY -> putNumber(json, "gasPrice", transaction.getGasPrice());
      case EIP2930 -> {
        Transaction2930 typed = (Transaction2930) transaction.getTransaction();
        requireChain(typed.getChainId(), chainId);
        putNumber(json, "gasPrice", typed.getGasPrice());
        putAccessList(json, typed.getAccessList());
      }
      case EIP1559 -> {
        Transaction1559 typed = (Transaction1559) transaction.getTransaction();
        requireChain(typed.getChainId(), chainId);
        putNumber(json.put("type", "0x2"), "maxFeePerGas", typed.getMaxFeePerGas());
        putNumber(json, "maxPriorityFeePerGas", typed.getMaxPriorityFeePerGas());
        putAccessList(json, typed.getAccessList());
      }
      default ->
          throw new SignBridgeException(
              ErrorCode.UNSUPPORTED_TRANSACTION,
              "The web3j adapter does not sign transactions of type %s."
                  .formatted(transaction.getType()),
              "Use a legacy, EIP-2930 or EIP-1559 transaction.");
    }
    return TransactionFile.of(json.toString());
  }

  private static void requireChain(long named, long chainId) {
    if (named != chainId) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK,
          "The transaction is for chain %d, and the manager for chain %d."
              .formatted(named, chainId),
          "Give the gas provider and the manager the same chain id.");
    }
  }

  /** What is left out is named by the reader of the JSON. */
  private static void putNumber(ObjectNode json, String key, @Nullable BigInteger number) {
    if (number != null) {
      json.put(key, number.toString());
    }
  }

  private static void putAccessList(ObjectNode json, List<AccessListObject> entries) {
    ArrayNode list = json.putArray("accessList");
    for (AccessListObject entry : entries) {
      ArrayNode keys = list.addObject().put("address", entry.getAddress()).putArray("storageKeys");
      entry.getStorageKeys().forEach(keys::add);
    }
  }
}
