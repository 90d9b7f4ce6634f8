package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import java.util.Optional;
import java.util.stream.Stream;
import org.bitcoinj.base.Address;
import org.bitcoinj.base.AddressParser;
import org.bitcoinj.base.BitcoinNetwork;

/** Tells the addresses at which a payment from Chainflip would be lost. */
final class Payable {
  private static final String INCINERATOR = "1nc1nerator11111111111111111111111111111111";
  private static final Bytes DEAD = Bytes.parseHex("000000000000000000000000000000000000dead");

  private Payable() {}

  /** The other chains' addresses travel as raw bytes, which have no checksum and no network. */
  static boolean isValid(ChainflipChain chain, String address) {
    return chain != ChainflipChain.BITCOIN
        || bitcoinHash(AddressParser.getDefault(BitcoinNetwork.MAINNET), address).isPresent();
  }

  static boolean burns(ChainflipChain chain, String address) {
    if (chain == ChainflipChain.BITCOIN) {
      return bitcoinHash(AddressParser.getDefault(), address)
          .filter(hash -> hash.equals(zeros(hash.size())))
          .isPresent();
    }
    return address.equals(INCINERATOR)
        || Stream.of(zeros(chain.addressSize().orElseThrow()), DEAD)
            .flatMap(bytes -> chain.spell(bytes).stream())
            .anyMatch(address::equals);
  }

  private static Optional<Bytes> bitcoinHash(AddressParser parser, String text) {
    try {
      return Optional.of(parser.parseAddress(text)).map(Address::getHash).map(Bytes::copyOf);
    } catch (RuntimeException notAnAddress) {
      // bitcoinj reports malformed text with several unrelated exception types.
      return Optional.empty();
    }
  }

  private static Bytes zeros(int size) {
    return Bytes.copyOf(new byte[size]);
  }
}
