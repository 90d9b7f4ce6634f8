package dev.signbridge.bridge.handles;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.ledger.eth.EvmTransaction;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Optional;

/**
 * A handle with a new review of its bytes.
 *
 * @param unsigned the bytes in hex: a PSBT, an EVM transaction, TRON's raw_data or a server's call
 */
public record Inspection(
    @Inline Prepared prepared,
    String chain,
    HandleState state,
    String unsigned,
    @Inline Content content,
    Optional<String> txHash,
    Optional<String> previousHandle,
    Optional<String> nextHandle,
    Optional<String> note,
    Optional<JsonNode> reply) {
  /** The bytes under the names that their chain's prepare tools use. */
  public record Content(
      Optional<String> psbtBase64,
      Optional<String> to,
      Optional<String> data,
      Optional<BigInteger> value,
      Optional<String> rawDataHex,
      Optional<String> txID) {
    static Content of(Optional<ChainFamily> family, Bytes unsigned) {
      Optional<Bytes> bytes = Optional.of(unsigned);
      Optional<EvmTransaction> evm =
          bytes
              .filter(any -> family.equals(Optional.of(ChainFamily.EVM)))
              .map(EvmTransaction::parse);
      Optional<Bytes> tron = bytes.filter(any -> family.equals(Optional.of(ChainFamily.TRON)));
      return new Content(
          bytes
              .filter(any -> family.equals(Optional.of(ChainFamily.BITCOIN)))
              .map(psbt -> Base64.getEncoder().encodeToString(psbt.toArray())),
          evm.flatMap(EvmTransaction::to).map(Object::toString),
          evm.map(transaction -> "0x" + transaction.data()),
          evm.map(EvmTransaction::value),
          tron.map(Bytes::toHex),
          tron.map(raw -> Hashes.sha256(raw).toHex()));
    }
  }
}
