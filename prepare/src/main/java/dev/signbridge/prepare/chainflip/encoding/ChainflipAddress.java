package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.verify.SolanaAddress;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An address that Chainflip can pay.
 *
 * @param text in its chain's usual spelling, which is also the review's
 * @param bytes as a swap carries it; for Bitcoin that is the text
 */
public record ChainflipAddress(ChainflipChain chain, String text, Bytes bytes) {
  private static final int POLKADOT_PREFIX = 0;
  private static final String SOLANA_INCINERATOR = "1nc1nerator11111111111111111111111111111111";
  private static final Bytes EVM_DEAD = Bytes.parseHex("00".repeat(18) + "dead");

  /**
   * Reads an address of the chain's main network, and refuses one that burns what it gets.
   *
   * @throws SignBridgeException {@code invalid_address} or {@code wrong_network}
   */
  public static ChainflipAddress parse(ChainflipChain chain, String written) {
    String text = written.strip();
    ChainflipAddress address;
    try {
      address = read(chain, text);
    } catch (SignBridgeException invalid) {
      throw ofOtherChain(chain, text).orElse(invalid);
    }
    if (address.burns()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          address.text + " is a burn address: nobody can spend what it gets.",
          "Give an address that somebody holds the key of.");
    }
    return address;
  }

  @Override
  public String toString() {
    return text;
  }

  private static ChainflipAddress read(ChainflipChain chain, String text) {
    return switch (chain) {
      case ETHEREUM, ARBITRUM, BSC -> {
        EvmAddress address = EvmAddress.parse(text);
        yield new ChainflipAddress(chain, address.toString(), address.bytes());
      }
      case TRON -> {
        TronAddress address = TronAddress.parse(text);
        yield new ChainflipAddress(chain, address.toString(), address.accountId());
      }
      case SOLANA -> new ChainflipAddress(chain, text, SolanaAddress.parse(text).bytes());
      case POLKADOT, ASSETHUB -> new ChainflipAddress(chain, text, polkadotAccount(text));
      case BITCOIN -> {
        String spelt = bitcoin(text).text();
        yield new ChainflipAddress(
            chain, spelt, Bytes.copyOf(spelt.getBytes(StandardCharsets.US_ASCII)));
      }
    };
  }

  private static BitcoinAddress bitcoin(String text) {
    try {
      return BitcoinAddress.parse(text, Network.MAINNET);
    } catch (SignBridgeException e) {
      throw e.code() == ErrorCode.WRONG_NETWORK
          ? new SignBridgeException(
              e.code(), e.getMessage(), "Give an address of Bitcoin's mainnet.")
          : e;
    }
  }

  private static Bytes polkadotAccount(String text) {
    String fix = "Copy the address in Polkadot's own form, which starts with 1.";
    Ss58Address address =
        Ss58Address.read(text)
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.INVALID_ADDRESS,
                        SafeText.quote(text, 70)
                            + " is not a Polkadot address: its form or checksum is wrong.",
                        fix));
    if (address.prefix() != POLKADOT_PREFIX) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK, text + " is spelt for another network than Polkadot.", fix);
    }
    return address.account();
  }

  /** Solana's form has no checksum, so a mistyped address of any other chain can fit it. */
  private static Optional<SignBridgeException> ofOtherChain(ChainflipChain wanted, String text) {
    return Stream.of(ChainflipChain.values())
        .filter(chain -> chain != ChainflipChain.SOLANA && isValid(chain, text))
        .findFirst()
        .map(
            chain ->
                new SignBridgeException(
                    ErrorCode.WRONG_NETWORK,
                    "%s is an address as %s spells them, and not one of %s."
                        .formatted(text, chain.chainName(), wanted.chainName()),
                    "Give an address of %s, or choose another chain."
                        .formatted(wanted.chainName())));
  }

  private static boolean isValid(ChainflipChain chain, String text) {
    try {
      read(chain, text);
      return true;
    } catch (SignBridgeException invalid) {
      return false;
    }
  }

  private boolean burns() {
    Bytes owner = chain == ChainflipChain.BITCOIN ? hashOrKey(bitcoin(text).script()) : bytes;
    return new BigInteger(1, owner.toArray()).signum() == 0
        || owner.equals(EVM_DEAD)
        || text.equals(SOLANA_INCINERATOR);
  }

  private static Bytes hashOrKey(Bytes script) {
    return switch (ScriptType.of(script)) {
      case P2PKH -> script.slice(3, 23);
      case P2SH -> script.slice(2, 22);
      default -> script.slice(2);
    };
  }
}
