package dev.signbridge.psbt;

/** What the BIPs allow as the key data and the value of a field type, and in which version. */
record FieldFormat(Shape keyData, Shape value, Presence presence) {
  enum Presence {
    OPTIONAL,
    REQUIRED_IN_V0,
    OPTIONAL_IN_V2,
    REQUIRED_IN_V2;

    boolean isAllowedIn(int version) {
      return this == OPTIONAL || (this == REQUIRED_IN_V0) == (version == 0);
    }

    boolean isRequiredIn(int version) {
      return this == (version == 0 ? REQUIRED_IN_V0 : REQUIRED_IN_V2);
    }
  }

  static FieldFormat of(KeyType type) {
    if (type instanceof GlobalKey global) {
      return ofGlobal(global);
    }
    return type instanceof InputKey input ? ofInput(input) : ofOutput((OutputKey) type);
  }

  private static FieldFormat ofGlobal(GlobalKey type) {
    return switch (type) {
      case UNSIGNED_TX ->
          new FieldFormat(Shape.NOTHING, Shape.UNSIGNED_TRANSACTION, Presence.REQUIRED_IN_V0);
      case XPUB -> keyed(Shape.EXTENDED_KEY, Shape.ORIGIN);
      case TX_VERSION -> requiredInV2(Shape.UINT32);
      case FALLBACK_LOCKTIME -> optionalInV2(Shape.UINT32);
      case INPUT_COUNT, OUTPUT_COUNT -> requiredInV2(Shape.COMPACT_SIZE);
      case TX_MODIFIABLE -> optionalInV2(Shape.UINT8);
      case VERSION -> single(Shape.UINT32);
      case PROPRIETARY -> keyed(Shape.PROPRIETARY_KEY, Shape.ANYTHING);
    };
  }

  private static FieldFormat ofInput(InputKey type) {
    return switch (type) {
      case NON_WITNESS_UTXO -> single(Shape.TRANSACTION);
      case WITNESS_UTXO -> single(Shape.TRANSACTION_OUTPUT);
      case PARTIAL_SIG -> keyed(Shape.PUBLIC_KEY, Shape.ECDSA_SIGNATURE);
      case SIGHASH_TYPE -> single(Shape.UINT32);
      case REDEEM_SCRIPT, WITNESS_SCRIPT, FINAL_SCRIPTSIG -> single(Shape.ANYTHING);
      case BIP32_DERIVATION -> keyed(Shape.PUBLIC_KEY, Shape.ORIGIN);
      case FINAL_SCRIPTWITNESS -> single(Shape.WITNESS);
      case RIPEMD160, HASH160 -> keyed(Shape.BYTES_20, Shape.ANYTHING);
      case SHA256, HASH256 -> keyed(Shape.BYTES_32, Shape.ANYTHING);
      case PREVIOUS_TXID -> requiredInV2(Shape.BYTES_32);
      case OUTPUT_INDEX -> requiredInV2(Shape.UINT32);
      case SEQUENCE -> optionalInV2(Shape.UINT32);
      case REQUIRED_TIME_LOCKTIME -> optionalInV2(Shape.LOCK_TIME);
      case REQUIRED_HEIGHT_LOCKTIME -> optionalInV2(Shape.LOCK_HEIGHT);
      case TAP_KEY_SIG -> single(Shape.SCHNORR_SIGNATURE);
      case TAP_SCRIPT_SIG -> keyed(Shape.KEY_AND_LEAF_HASH, Shape.SCHNORR_SIGNATURE);
      case TAP_LEAF_SCRIPT -> keyed(Shape.CONTROL_BLOCK, Shape.LEAF_SCRIPT);
      case TAP_BIP32_DERIVATION -> keyed(Shape.BYTES_32, Shape.TAPROOT_ORIGIN);
      case TAP_INTERNAL_KEY, TAP_MERKLE_ROOT -> single(Shape.BYTES_32);
      case PROPRIETARY -> keyed(Shape.PROPRIETARY_KEY, Shape.ANYTHING);
    };
  }

  private static FieldFormat ofOutput(OutputKey type) {
    return switch (type) {
      case REDEEM_SCRIPT, WITNESS_SCRIPT -> single(Shape.ANYTHING);
      case BIP32_DERIVATION -> keyed(Shape.PUBLIC_KEY, Shape.ORIGIN);
      case AMOUNT -> requiredInV2(Shape.SATOSHIS);
      case SCRIPT -> requiredInV2(Shape.ANYTHING);
      case TAP_INTERNAL_KEY -> single(Shape.BYTES_32);
      case TAP_TREE -> single(Shape.SCRIPT_TREE);
      case TAP_BIP32_DERIVATION -> keyed(Shape.BYTES_32, Shape.TAPROOT_ORIGIN);
      case PROPRIETARY -> keyed(Shape.PROPRIETARY_KEY, Shape.ANYTHING);
    };
  }

  private static FieldFormat single(Shape value) {
    return keyed(Shape.NOTHING, value);
  }

  private static FieldFormat keyed(Shape keyData, Shape value) {
    return new FieldFormat(keyData, value, Presence.OPTIONAL);
  }

  private static FieldFormat optionalInV2(Shape value) {
    return new FieldFormat(Shape.NOTHING, value, Presence.OPTIONAL_IN_V2);
  }

  private static FieldFormat requiredInV2(Shape value) {
    return new FieldFormat(Shape.NOTHING, value, Presence.REQUIRED_IN_V2);
  }
}
