package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.bitcoinj.base.AddressParser;
import org.bitcoinj.base.SegwitAddress;
import org.bitcoinj.base.exceptions.AddressFormatException;

/**
 * Reads a deposit channel's own record from the State Chain's storage. No {@code cf_} call tells
 * when a channel expires or whom it credits, and the list of open channels keeps an expired one for
 * a further lifetime.
 */
record ChainflipChannelRecords(JsonRpc rpc) {
  /** The twox128 of each chain's pallet, such as {@code BitcoinIngressEgress}. */
  private static final Map<String, String> PALLETS =
      Map.of(
          "Bitcoin", "0x3ed3ce16dbc61ca64eaac5a96e809a8f",
          "Ethereum", "0x4fc967eb3d0785df0389312c2ebd853e",
          "Arbitrum", "0x3d3491b8c14ff78a5176bc3b6ebe516f",
          "Tron", "0x65fbb72d24f6d3ade3baaf42fd507575");

  private static final String DEPOSIT_CHANNEL_LOOKUP = "db397b6d0226bbc6e7a5248767545cb6";
  private static final int ACCOUNT_SIZE = 32;
  private static final int TAPROOT = 4;
  private static final int DEPLOYED = 2;
  private static final int LIQUIDITY_PROVISION = 1;

  /** A salt, the tweaked key and the leaf's hash. */
  private static final int SCRIPT_PATH_SIZE = 4 + 33 + 32;

  Optional<Chainflip.LiquidityChannel> liquidityChannel(Chainflip.Channel listed) {
    String pallet = PALLETS.get(listed.asset().chain());
    if (pallet == null) {
      return Optional.empty();
    }
    boolean isBitcoin = listed.asset().chain().equals("Bitcoin");
    Optional<Bytes> address = isBitcoin ? taproot(listed.address()) : Optional.of(listed.address());
    return address.flatMap(
        encoded ->
            new ChainflipStorage(rpc)
                .keyEndingIn(pallet + DEPOSIT_CHANNEL_LOOKUP, encoded.toHex())
                .flatMap(key -> ChainflipValue.ask(rpc, "state_getStorage", key).ifPresent())
                .flatMap(record -> read(record, encoded, isBitcoin)));
  }

  /** Reads the start of the pallet's {@code DepositChannelDetails}. */
  private static Optional<Chainflip.LiquidityChannel> read(
      ChainflipValue record, Bytes address, boolean isBitcoin) {
    try {
      ByteBuffer in = ByteBuffer.wrap(record.hex().toArray()).order(ByteOrder.LITTLE_ENDIAN);
      take(in, ACCOUNT_SIZE + Long.BYTES); // Who opened it, and its id.
      record.require(take(in, address.size()).equals(address));
      in.get(); // The asset, numbered within its chain.
      skipState(in, isBitcoin);
      long openedAt = in.getLong();
      long expiresAt = in.getLong();
      record.require(0 <= openedAt && openedAt < expiresAt);
      return in.get() == LIQUIDITY_PROVISION
          ? Optional.of(new Chainflip.LiquidityChannel(take(in, ACCOUNT_SIZE), expiresAt))
          : Optional.empty();
    } catch (BufferUnderflowException e) {
      throw record.failure();
    }
  }

  private static void skipState(ByteBuffer in, boolean isBitcoin) {
    if (isBitcoin) {
      take(in, 32); // The vault's key.
      if (in.get() != 0) {
        take(in, SCRIPT_PATH_SIZE);
        take(
            in,
            Byte.toUnsignedInt(in.get())
                >> 2); // The script has under 64 bytes, so its length takes one.
      }
    } else if (in.get() == DEPLOYED) {
      in.getLong();
    }
  }

  private static Bytes take(ByteBuffer in, int size) {
    byte[] bytes = new byte[size];
    in.get(bytes);
    return Bytes.copyOf(bytes);
  }

  /** Every Bitcoin channel is a Taproot output. */
  private static Optional<Bytes> taproot(Bytes text) {
    try {
      return AddressParser.getDefault()
                      .parseAddress(new String(text.toArray(), StandardCharsets.US_ASCII))
                  instanceof SegwitAddress address
              && address.getWitnessVersion() == 1
          ? Optional.of(Bytes.concat(Bytes.of(TAPROOT), Bytes.copyOf(address.getWitnessProgram())))
          : Optional.empty();
    } catch (AddressFormatException e) {
      return Optional.empty();
    }
  }
}
