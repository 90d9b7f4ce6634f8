package dev.signbridge.testsupport;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.base.SegwitAddress;

/**
 * One entry of a State Chain's {@code DepositChannelLookup}, laid out as the pallet's {@code
 * DepositChannelDetails} with the action {@code LiquidityProvision}.
 *
 * @param address as text on Bitcoin, and elsewhere its raw bytes in hex
 * @param owner with {@code credited}, 32 bytes in hex
 */
record ChannelRecord(String chain, String address, String owner, String credited, long expiry) {
  private static final Map<String, String> PALLETS =
      Map.of(
          "Bitcoin", "3ed3ce16dbc61ca64eaac5a96e809a8f",
          "Ethereum", "4fc967eb3d0785df0389312c2ebd853e",
          "Arbitrum", "3d3491b8c14ff78a5176bc3b6ebe516f",
          "Tron", "65fbb72d24f6d3ade3baaf42fd507575");
  private static final String LOOKUP = "db397b6d0226bbc6e7a5248767545cb6";

  /** A node has a hash of the address where these zeros are. */
  String key() {
    return "0x" + PALLETS.get(chain) + LOOKUP + "00".repeat(8) + chainAccount();
  }

  String value() {
    String channel = u64(7) + chainAccount() + "00" + state();
    String action = "01" + credited + "00" + "ab".repeat(20) + "00";
    String boostAndRejection = "0000" + "00" + "00";
    return "0x" + owner + channel + u64(1) + u64(expiry) + action + boostAndRejection;
  }

  private String chainAccount() {
    return chain.equals("Bitcoin")
        ? "04"
            + HexFormat.of()
                .formatHex(
                    SegwitAddress.fromBech32(address, BitcoinNetwork.MAINNET).getWitnessProgram())
        : address.toLowerCase(Locale.ROOT).replaceFirst("^0x", "");
  }

  /**
   * A Bitcoin channel has its script path. The others are deployed on Ethereum, and not elsewhere.
   */
  private String state() {
    String key = "2e".repeat(32);
    String script = "57" + "75" + "20" + key + "ac";
    return switch (chain) {
      case "Bitcoin" ->
          key + "01" + "07000000" + "02" + "11".repeat(32) + "22".repeat(32) + "90" + script;
      case "Ethereum" -> "02" + u64(900);
      default -> "00";
    };
  }

  private static String u64(long number) {
    return "%016x".formatted(Long.reverseBytes(number));
  }
}
