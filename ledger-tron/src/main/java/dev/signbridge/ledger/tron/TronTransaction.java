package dev.signbridge.ledger.tron;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.tron.internal.Wire;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An unsigned TRON transaction: its {@code raw_data}, with every byte accounted for. */
public final class TronTransaction {
  /** Nodes take 500 KiB, less 71 bytes of framing and signature and 128 kept for the result. */
  private static final int MAX_BYTES = 500 * 1024 - 71 - 128;

  private static final int REF_BLOCK_BYTES_SIZE = 2;
  private static final int REF_BLOCK_HASH_SIZE = 8;

  /** An account has its owner's and witness's permissions, and at most eight active ones. */
  private static final int MAX_PERMISSION_ID = 9;

  private static final int WITNESS_PERMISSION_ID = 1;

  private static final List<Field> ENVELOPE =
      List.of(
          Field.bytes(1, "raw_data").required(),
          Field.bytes(2, "signature").repeated(),
          Field.bytes(5, "ret").repeated());

  private static final List<Field> RAW_DATA =
      List.of(
          Field.bytes(1, "ref_block_bytes").required(),
          Field.number(3, "ref_block_num"),
          Field.bytes(4, "ref_block_hash").required(),
          Field.number(8, "expiration").required(),
          Field.bytes(10, "data"),
          Field.message(
                  11,
                  "contract",
                  Field.number(1, "type"),
                  Field.message(
                          2,
                          "parameter",
                          Field.string(1, "type_url").required(),
                          Field.bytes(2, "value").required())
                      .required(),
                  Field.number(5, "Permission_id"))
              .required(),
          Field.number(14, "timestamp"),
          Field.number(18, "fee_limit"));

  private final Bytes rawData;
  private final Message message;
  private final Contract contract;
  private final int permissionId;

  private TronTransaction(Bytes rawData, List<Wire.Entry> entries) {
    this.rawData = rawData;
    this.message = Message.read("raw_data", RAW_DATA, entries, 0);
    requireSize("ref_block_bytes", REF_BLOCK_BYTES_SIZE);
    requireSize("ref_block_hash", REF_BLOCK_HASH_SIZE);
    Message wrapper = message.messages("contract").get(0);
    Message parameter = wrapper.messages("parameter").get(0);
    List.of(message, wrapper, parameter).forEach(Message::requireCanonical);
    this.contract = readContract(wrapper.number("type"), parameter);
    this.permissionId = readPermissionId(wrapper);
  }

  /**
   * Reads {@code raw_data}, bare or inside a whole transaction that has no signature yet.
   *
   * @throws SignBridgeException {@code invalid_transaction} with the position, {@code
   *     unsupported_transaction}, {@code already_signed} or {@code input_too_large}
   */
  public static TronTransaction parse(Bytes bytes) {
    if (bytes.size() > MAX_BYTES) {
      throw new SignBridgeException(
          ErrorCode.INPUT_TOO_LARGE,
          "The TRON transaction has %d bytes, and nodes take at most %d."
              .formatted(bytes.size(), MAX_BYTES),
          "Check that this is the right file.");
    }
    List<Wire.Entry> entries = Wire.read(bytes);
    // Both forms start with field 1: two bytes of a block number, or the whole of raw_data.
    if (entries.isEmpty()
        || entries.get(0).number() != 1
        || entries.get(0).content().size() <= REF_BLOCK_HASH_SIZE) {
      return new TronTransaction(bytes, entries);
    }
    Message envelope = Message.read("the transaction", ENVELOPE, entries, 0);
    TronTransaction transaction =
        new TronTransaction(entries.get(0).content(), entries.get(0).entries());
    if (envelope.has("signature")) {
      throw transaction.alreadySigned();
    }
    return transaction;
  }

  /**
   * Reads the JSON that a node or TronWeb gives. The bytes of {@code raw_data_hex} are the
   * transaction, and {@code txID} and {@code raw_data} must agree with them.
   */
  public static TronTransaction fromJson(JsonNode json) {
    return NodeJson.read(json);
  }

  /** Returns whether the JSON has the keys of a TRON transaction, sound or not. */
  public static boolean isTronJson(JsonNode json) {
    return NodeJson.isTransaction(json);
  }

  public Bytes rawData() {
    return rawData;
  }

  /** Returns {@code raw_data} as a node's JSON has it, with addresses in hex. */
  public JsonNode rawDataJson() {
    return NodeJsonWriter.rawData(this);
  }

  /** Returns the SHA-256 of {@code raw_data}, which is also what is signed. */
  public Bytes txid() {
    return Hashes.sha256(rawData);
  }

  public Contract contract() {
    return contract;
  }

  /** Returns the note that goes on the chain, which is often empty and need not be text. */
  public Bytes memo() {
    return message.bytes("data");
  }

  /** Returns the most, in sun, that a contract call may spend on energy. */
  public long feeLimit() {
    return message.number("fee_limit");
  }

  /** Returns when its maker says that it was made, which no node checks. */
  public Instant timestamp() {
    return Instant.ofEpochMilli(message.number("timestamp"));
  }

  public Instant expiration() {
    return Instant.ofEpochMilli(message.number("expiration"));
  }

  /** Returns which of the account's permissions signs: 0 for its owner's. */
  public int permissionId() {
    return permissionId;
  }

  /** Returns the whole transaction, as a node's {@code /wallet/broadcasthex} takes it. */
  public Bytes signedWith(TronSignature signature) {
    return Bytes.concat(Wire.field(1, rawData), Wire.field(2, signature.toBytes()));
  }

  Message message() {
    return message;
  }

  SignBridgeException alreadySigned() {
    return new SignBridgeException(
        ErrorCode.ALREADY_SIGNED,
        "This TRON transaction, %s, is already signed.".formatted(txid()),
        "Broadcast it as it is. To review it or sign it with another key, give only its raw_data_hex.");
  }

  private void requireSize(String name, int size) {
    Wire.Entry entry = message.entries(name).get(0);
    if (entry.content().size() != size) {
      throw Wire.invalid(entry.start(), "raw_data.%s is not %d bytes long".formatted(name, size));
    }
  }

  private static int readPermissionId(Message wrapper) {
    long id = wrapper.number("Permission_id");
    if (id == WITNESS_PERMISSION_ID || id > MAX_PERMISSION_ID) {
      throw Wire.invalid(
          wrapper.entries("Permission_id").get(0).start(),
          "Permission_id is %d, and nodes take only 0 or 2 to 9".formatted(id));
    }
    return (int) id;
  }

  private static Contract readContract(long typeId, Message parameter) {
    String url = parameter.text("type_url");
    int position = parameter.entries("type_url").get(0).start();
    ContractType type =
        ContractType.withId(typeId)
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.UNSUPPORTED_TRANSACTION,
                        "At byte %d, the TRON transaction has the type %d, %s, which SignBridge cannot read."
                            .formatted(position, typeId, SafeText.quote(url, 80)),
                        "Use a wallet that can show you this type. docs/tron.md lists those that SignBridge reads."));
    if (!url.equals(type.typeUrl())) {
      throw Wire.invalid(
          position,
          "the type is %s but the type_url is %s"
              .formatted(type.protocolName(), SafeText.quote(url, 80)));
    }
    Wire.Entry value = parameter.entries("value").get(0);
    return new Contract(
        type, Message.read(type.protocolName(), type.fields(), value.entries(), value.start()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TronTransaction transaction && rawData.equals(transaction.rawData);
  }

  @Override
  public int hashCode() {
    return rawData.hashCode();
  }

  @Override
  public String toString() {
    return contract.type().protocolName() + " " + txid();
  }
}
