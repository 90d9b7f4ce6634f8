package dev.signbridge.bridge.internal.config;

import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.prepare.evm.ListedToken;
import dev.signbridge.verify.Asset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads {@code [rules.limits.CHAIN]}. An asset that it cannot place is an error, since it would
 * limit nothing.
 */
final class LimitTables {
  private static final String PER_TRANSACTION = "per_transaction";
  private static final String PER_DAY = "per_day";
  private static final String DECIMALS = "decimals";
  static final List<String> KEYS = List.of(PER_TRANSACTION, PER_DAY, DECIMALS);
  private static final int MAX_DECIMALS = 77;

  /** A chain, with its own coin first among the assets that are known by symbol. */
  private record Place(String chain, ChainFamily family, List<Asset> assets) {}

  private LimitTables() {}

  static Map<AssetKey, Rules.Limit> read(Table limits, Services services) {
    Map<AssetKey, Rules.Limit> all = new HashMap<>();
    for (String chain : limits.withoutRules().keys()) {
      Place place = limits.within(chain, () -> placeOrSuggest(chain, services));
      Table assets = limits.table(chain);
      for (String name : assets.withoutRules().keys()) {
        Table table = assets.table(name).allowing(KEYS);
        for (Asset asset : assetsNamed(name, place, table)) {
          if (all.put(new AssetKey(place.chain(), asset.contract()), limit(asset, table)) != null) {
            throw table.invalid(
                "%s on %s has two limits".formatted(name, chain), "Keep one of them.");
          }
        }
      }
    }
    return all;
  }

  private static Rules.Limit limit(Asset asset, Table table) {
    int decimals = asset.decimals().orElseThrow();
    if (table.number(DECIMALS, 0, MAX_DECIMALS).filter(given -> given != decimals).isPresent()) {
      throw table.invalid(
          "%s has %d decimals".formatted(asset.symbol(), decimals), "Leave decimals out for it.");
    }
    if (!table.keys().contains(PER_TRANSACTION) && !table.keys().contains(PER_DAY)) {
      throw table.invalid(
          "the limit on %s has no amount".formatted(asset.symbol()),
          "Give it per_transaction or per_day, or remove it.");
    }
    return new Rules.Limit(
        asset, table.amount(PER_TRANSACTION, decimals), table.amount(PER_DAY, decimals));
  }

  /** Several tokens may share a symbol, and then each gets the limit. */
  private static List<Asset> assetsNamed(String name, Place place, Table table) {
    if (name.equals("native")) {
      return List.of(place.assets().get(0));
    }
    Set<Optional<String>> contracts = new HashSet<>();
    List<Asset> known =
        place.assets().stream()
            .filter(
                asset ->
                    asset.symbol().equalsIgnoreCase(name)
                        || asset.contract().filter(name::equalsIgnoreCase).isPresent())
            .filter(asset -> contracts.add(asset.contract()))
            .toList();
    if (!known.isEmpty()) {
      return known;
    }
    Supplier<SignBridgeException> unknown =
        () ->
            table.invalid(
                "the limit on %s names no asset that is known on that chain"
                    .formatted(SafeText.quote(name, 60)),
                Spelling.suggestion(
                        name,
                        Stream.concat(
                                Stream.of("native"), place.assets().stream().map(Asset::symbol))
                            .toList())
                    + "Write native for the chain's own coin, or name a token by its contract and give its decimals.");
    int decimals = table.number(DECIMALS, 0, MAX_DECIMALS).orElseThrow(unknown).intValue();
    if (Spelling.nearest(name, place.assets().stream().map(Asset::symbol).toList()).isPresent()) {
      throw unknown.get();
    }
    KnownAddress contract = table.within(DECIMALS, () -> KnownAddress.parse(name));
    if (contract.family() != place.family() || place.family() == ChainFamily.BITCOIN) {
      throw unknown.get();
    }
    return List.of(Asset.token(contract.text(), decimals, contract.text()));
  }

  private static Place placeOrSuggest(String name, Services services) {
    try {
      return place(name, services);
    } catch (SignBridgeException e) {
      List<String> chains = new ArrayList<>(List.of("bitcoin", "tron"));
      services.evmChains().forEach(chain -> chains.add(chain.name()));
      Stream.of(Network.values()).forEach(network -> chains.add("bitcoin-" + network.id()));
      throw new SignBridgeException(
          e.code(),
          "there is no chain called %s.".formatted(SafeText.quote(name, 40)),
          Spelling.suggestion(name, chains)
              + "Use one of %s, or add the chain under [evm].".formatted(String.join(", ", chains)),
          e);
    }
  }

  private static Place place(String name, Services services) {
    if (name.equals("tron")) {
      Stream<Asset> tokens =
          Trc20Token.known().stream()
              .map(
                  token ->
                      Asset.token(token.symbol(), token.decimals(), token.contract().toString()));
      return new Place(
          name, ChainFamily.TRON, Stream.concat(Stream.of(Asset.coin("TRX", 6)), tokens).toList());
    }
    if (name.matches("bitcoin(-.+)?")) {
      Network network =
          name.equals("bitcoin")
              ? Network.MAINNET
              : Network.parse(name.substring("bitcoin-".length()));
      return new Place(
          AssetKey.bitcoin(network.id()), ChainFamily.BITCOIN, List.of(Asset.coin("BTC", 8)));
    }
    EvmChainSettings chain = services.evm(name);
    Stream<Asset> tokens =
        Token.shipped().stream()
            .filter(token -> token.chainId() == chain.chainId())
            .map(
                token ->
                    Asset.token(token.ticker(), token.decimals(), token.contract().toString()));
    Stream<Asset> listed =
        ListedToken.on(chain.chainId()).stream()
            .map(
                token ->
                    Asset.token(token.symbol(), token.decimals(), token.contract().toString()));
    Asset coin = Asset.coin(chain.symbol(), EvmNetwork.COIN_DECIMALS);
    return new Place(
        AssetKey.evm(chain.chainId()),
        ChainFamily.EVM,
        Stream.of(Stream.of(coin), tokens, listed).flatMap(some -> some).toList());
  }
}
