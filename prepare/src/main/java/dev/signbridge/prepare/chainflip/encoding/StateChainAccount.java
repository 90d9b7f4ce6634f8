package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;

/**
 * The account of a broker, an affiliate or a liquidity provider. Its text starts with {@code cF}.
 */
public record StateChainAccount(Bytes bytes) {
  private static final int PREFIX = 2112;
  private static final int SIZE = 32;

  public StateChainAccount {
    if (bytes.size() != SIZE) {
      throw new IllegalArgumentException("A State Chain account has 32 bytes");
    }
  }

  /** Throws {@code invalid_address} or {@code wrong_network}. */
  public static StateChainAccount parse(String written) {
    String text = written.strip();
    String fix = "Copy the account again from its source. It starts with cF.";
    Ss58Address address =
        Ss58Address.read(text)
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.INVALID_ADDRESS,
                        SafeText.quote(text, 70)
                            + " is not a Chainflip account: its form or checksum is wrong.",
                        fix));
    if (address.prefix() != PREFIX) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK, text + " is an account of another network than Chainflip.", fix);
    }
    return new StateChainAccount(address.account());
  }

  @Override
  public String toString() {
    return new Ss58Address(PREFIX, bytes).toString();
  }
}
