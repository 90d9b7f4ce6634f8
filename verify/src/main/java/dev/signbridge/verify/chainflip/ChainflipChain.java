package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bitcoinj.base.Base58;

/** A chain that Chainflip serves. Its test networks use the same ids. */
public enum ChainflipChain {
  ETHEREUM(1),
  POLKADOT(2),
  BITCOIN(3),
  ARBITRUM(4),
  SOLANA(5),
  ASSETHUB(6),
  TRON(7),
  BSC(8);

  private static final Pattern BITCOIN_TEXT = Pattern.compile("[0-9A-Za-z]{14,90}");

  private final int id;

  ChainflipChain(int id) {
    this.id = id;
  }

  public static Optional<ChainflipChain> ofId(long id) {
    return Stream.of(values()).filter(chain -> chain.id == id).findFirst();
  }

  /** Returns the {@code dstChain} of a vault call. */
  public int id() {
    return id;
  }

  /** Returns the name that reviews use, such as {@code ethereum}. */
  public String chainName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the chain's asset with this contract, or its own coin for none. */
  public Optional<ChainflipAsset> asset(Optional<String> contract) {
    return Stream.of(ChainflipAsset.values())
        .filter(known -> known.chain() == this && known.asset().contract().equals(contract))
        .findFirst();
  }

  /** Returns how many bytes an address has, or nothing for Bitcoin, whose address goes as text. */
  public OptionalInt addressSize() {
    return switch (this) {
      case ETHEREUM, ARBITRUM, BSC, TRON -> OptionalInt.of(20);
      case POLKADOT, ASSETHUB, SOLANA -> OptionalInt.of(32);
      case BITCOIN -> OptionalInt.empty();
    };
  }

  /** Spells an address as its chain does, or returns nothing if the bytes have not its form. */
  public Optional<String> spell(Bytes address) {
    if (addressSize().orElse(address.size()) != address.size()) {
      return Optional.empty();
    }
    return switch (this) {
      case ETHEREUM, ARBITRUM, BSC -> Optional.of(new EvmAddress(address).toString());
      case TRON -> Optional.of(TronAddress.ofAccountId(address).toString());
      case SOLANA -> Optional.of(Base58.encode(address.toArray()));
      case POLKADOT, ASSETHUB -> Optional.of(Ss58.spell(Ss58.POLKADOT, address));
      case BITCOIN ->
          Optional.of(new String(address.toArray(), StandardCharsets.US_ASCII))
              .filter(BITCOIN_TEXT.asMatchPredicate());
    };
  }

  /** Reads and spells an address of a chain whose addresses have a fixed size. */
  String readAddress(ScaleReader in) {
    return spell(in.bytes(addressSize().orElseThrow())).orElseThrow();
  }
}
