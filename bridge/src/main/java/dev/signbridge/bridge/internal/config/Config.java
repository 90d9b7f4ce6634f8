package dev.signbridge.bridge.internal.config;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The owner's settings. A variable of the environment wins over {@code config.toml}. */
public final class Config {
  private static final String INDEXER_VARIABLE = "BITCOIN_INDEXER_URL";
  private static final String INDEXER_KEY = "indexer_url";
  private static final List<String> BITCOIN_NETWORKS =
      List.of("mainnet", "testnet", "testnet4", "signet", "regtest");
  private static final Map<String, URI> PUBLIC_INDEXERS =
      Map.of(
          "mainnet", URI.create("https://mempool.space/api"),
          "testnet", URI.create("https://mempool.space/testnet/api"),
          "testnet4", URI.create("https://mempool.space/testnet4/api"),
          "signet", URI.create("https://mempool.space/signet/api"));

  private final Path file;
  private final Map<String, URI> indexers = new HashMap<>();

  private Config(Path file, Map<String, String> environment) {
    this.file = file;
    Table bitcoin =
        Table.read(file).allowing(List.of("bitcoin")).table("bitcoin").allowing(BITCOIN_NETWORKS);
    Optional<URI> chosen =
        Optional.ofNullable(environment.get(INDEXER_VARIABLE))
            .filter(text -> !text.isBlank())
            .map(text -> ServiceUrl.parse(text, INDEXER_VARIABLE));
    for (String network : BITCOIN_NETWORKS) {
      Optional<URI> configured =
          bitcoin.table(network).allowing(List.of(INDEXER_KEY)).url(INDEXER_KEY);
      chosen.or(() -> configured).ifPresent(url -> indexers.put(network, url));
    }
  }

  public static Config load(Path file, Map<String, String> environment) {
    return new Config(file, environment);
  }

  /** Returns the Esplora API for a Bitcoin network. */
  public URI bitcoinIndexer(String network) {
    URI url = indexers.getOrDefault(network, PUBLIC_INDEXERS.get(network));
    if (url == null) {
      throw new SignBridgeException(
          ErrorCode.INVALID_CONFIG,
          "No Esplora service is set for %s.".formatted(network),
          "Set %s, or %s under [bitcoin.%s] in %s."
              .formatted(INDEXER_VARIABLE, INDEXER_KEY, network, file));
    }
    return url;
  }

  public String describe() {
    return Files.exists(file) ? file + " is valid" : "no config.toml, so the defaults hold";
  }
}
