package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.SafeText;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bitcoinj.base.AddressParser;
import org.bitcoinj.base.SegwitAddress;
import org.bitcoinj.base.exceptions.AddressFormatException;

/** Asks a node where the network takes deposits. */
public final class ChainflipDeposits {
  private static final List<String> CHAINS_WITH_CONTRACTS =
      List.of("ethereum", "arbitrum", "tron", "bsc");
  private static final Pattern BITCOIN_ADDRESS = Pattern.compile("[0-9A-Za-z]{14,90}");
  private static final int CONTRACT_SIZE = 20;
  private static final int KEY_SIZE = 32;

  private final JsonRpc rpc;

  ChainflipDeposits(JsonRpc rpc) {
    this.rpc = rpc;
  }

  public Chainflip.Vaults vaults() {
    ChainflipValue reply = ChainflipValue.ask(rpc, "cf_get_vault_addresses");
    Map<String, Bytes> contracts = new HashMap<>();
    for (String chain : CHAINS_WITH_CONTRACTS) {
      reply
          .optional(chain)
          .ifPresent(vault -> contracts.put(Chainflip.chainName(chain), contract(vault)));
    }
    Map<String, String> brokers = new HashMap<>();
    for (ChainflipValue pair : reply.field("bitcoin").items()) {
      brokers.put(bitcoinAddress(pair.item(1)), pair.item(0).word());
    }
    return new Chainflip.Vaults(
        Map.copyOf(contracts),
        reply.optional("bitcoin_vault").map(ChainflipDeposits::taprootKey),
        Map.copyOf(brokers),
        reply
            .optional("predicted_seconds_until_next_vault_rotation")
            .map(seconds -> Duration.ofSeconds(seconds.count(Long.MAX_VALUE))));
  }

  /**
   * Returns the open channels of every account. An expired one stays listed until it is recycled.
   */
  public List<Chainflip.Channel> openChannels() {
    List<Chainflip.Channel> channels = new ArrayList<>();
    for (ChainflipValue group : ChainflipValue.ask(rpc, "cf_all_open_deposit_channels").items()) {
      for (ChainflipValue channel : group.item(2).field("chain_accounts").items()) {
        channels.add(
            new Chainflip.Channel(
                group.item(0).word(),
                group.item(1).word(),
                channel.item(1).asset(),
                channel.item(0).taggedAddress()));
      }
    }
    return List.copyOf(channels);
  }

  /** Has the runtime validate a swap, and returns its reason, quoted, if it refuses. */
  public Optional<String> objectionTo(String broker, ChainflipEncoding.Request swap) {
    JsonRpc.Reply reply =
        rpc.ask(
            "cf_request_swap_parameter_encoding",
            ChainflipEncoding.parameters(List.of(broker), swap));
    if (reply.failed() && reply.message().contains("DispatchError")) {
      return Optional.of(SafeText.quote(reply.message(), 200));
    }
    ChainflipEncoding.read(ChainflipValue.of(rpc, reply), swap);
    return Optional.empty();
  }

  /**
   * Returns nothing unless the channel is for liquidity, on Bitcoin, Ethereum, Arbitrum or TRON.
   */
  public Optional<Chainflip.LiquidityChannel> liquidityChannel(Chainflip.Channel listed) {
    return new ChainflipChannelRecords(rpc).liquidityChannel(listed);
  }

  private static Bytes contract(ChainflipValue tagged) {
    Bytes address = tagged.taggedAddress();
    tagged.require(address.size() == CONTRACT_SIZE);
    return address;
  }

  private static String bitcoinAddress(ChainflipValue tagged) {
    String text = new String(tagged.taggedAddress().toArray(), StandardCharsets.US_ASCII);
    tagged.require(tagged.optional("Btc").isPresent() && BITCOIN_ADDRESS.matcher(text).matches());
    return text;
  }

  /** The vault's own address has the key, untweaked, as its witness program. */
  private static Bytes taprootKey(ChainflipValue tagged) {
    try {
      if (AddressParser.getDefault().parseAddress(bitcoinAddress(tagged))
              instanceof SegwitAddress address
          && address.getWitnessVersion() == 1
          && address.getWitnessProgram().length == KEY_SIZE) {
        return Bytes.copyOf(address.getWitnessProgram());
      }
    } catch (AddressFormatException e) {
      throw tagged.failure();
    }
    throw tagged.failure();
  }
}
