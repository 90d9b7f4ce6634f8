package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;

/**
 * A policy that a person approved on a device. The device remembers nothing, so keep this.
 *
 * @param hmac the 32 bytes by which devices with the same seed recognise the policy
 */
public record Registration(WalletPolicy policy, Bytes hmac) {
  static final int HMAC_BYTES = 32;

  public Registration {
    if (hmac.size() != HMAC_BYTES) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "A registration's HMAC has %d bytes, not %d.".formatted(HMAC_BYTES, hmac.size()),
          "Use the one that the device returned, or register the policy again.");
    }
  }

  /** A standard account needs no registration, and says so with an HMAC of zeros. */
  static Registration ofStandard(AccountKey account) {
    return new Registration(account.policy(), Bytes.copyOf(new byte[HMAC_BYTES]));
  }

  Bytes idAndHmac() {
    return Bytes.concat(policy.id(), hmac);
  }
}
