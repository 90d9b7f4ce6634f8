package dev.signbridge.bridge.internal.config;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EvmNetwork;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The services' addresses. A variable of the environment wins over {@code config.toml}. */
public final class Services {
  private static final String INDEXER_VARIABLE = "BITCOIN_INDEXER_URL";
  private static final String INDEXER_KEY = "indexer_url";
  private static final Map<String, String> PUBLIC_INDEXERS =
      Map.of(
          "mainnet", "https://mempool.space/api",
          "testnet", "https://mempool.space/testnet/api",
          "testnet4", "https://mempool.space/testnet4/api",
          "signet", "https://mempool.space/signet/api");
  private static final List<PublicChain> PUBLIC_CHAINS =
      List.of(
          new PublicChain("ethereum", 1, "https://ethereum-rpc.publicnode.com"),
          new PublicChain("arbitrum", 42161, "https://arbitrum-one-rpc.publicnode.com"),
          new PublicChain("polygon", 137, "https://polygon-bor-rpc.publicnode.com"),
          new PublicChain("base", 8453, "https://base-rpc.publicnode.com"),
          new PublicChain("optimism", 10, "https://optimism-rpc.publicnode.com"));
  private static final String PUBLIC_TRON = "https://api.trongrid.io";
  private static final String PUBLIC_LIFI = "https://li.quest/v1";
  private static final String PUBLIC_THORCHAIN = "https://gateway.liquify.com/chain/thorchain_api";
  private static final String PUBLIC_CHAINFLIP = "https://rpc.mainnet.chainflip.io";
  private static final String PUBLIC_CHAINFLIP_STATUS = "https://chainflip-swap.chainflip.io";

  /** EIP-2294's bound. */
  private static final long MAX_CHAIN_ID = Long.MAX_VALUE - 36;

  private record PublicChain(String name, long chainId, String url) {}

  private final Path file;
  private final Map<String, String> environment;
  private final Map<String, Service> indexers = new HashMap<>();
  private final Map<String, EvmChainSettings> chains = new LinkedHashMap<>();
  private final Service tron;
  private final Service lifi;
  private final Service thorchain;
  private final Service chainflipNode;
  private final Service chainflipStatus;
  private final Optional<Service> chainflipLp;
  private final Optional<String> chainflipLpAccount;
  private final Optional<Service> chainflipBroker;
  private final Optional<String> chainflipBrokerAccount;

  Services(Table top, Map<String, String> environment) {
    this.file = top.file();
    this.environment = environment;
    readIndexers(top.table("bitcoin"));
    readChains(top.table("evm"));
    tron = withKey("TRON", top.table("tron"), PUBLIC_TRON);
    lifi = withKey("LIFI", top.table("lifi"), PUBLIC_LIFI);
    thorchain =
        service("THORCHAIN_API_URL", top.table("thorchain").allowing(List.of("api_url")), "api_url")
            .orElse(byDefault(PUBLIC_THORCHAIN));
    Table chainflip =
        top.table("chainflip")
            .allowing(
                List.of(
                    "rpc_url",
                    "status_url",
                    "broker_url",
                    "broker_account",
                    "lp_url",
                    "lp_account"));
    chainflipNode =
        service("CHAINFLIP_RPC_URL", chainflip, "rpc_url").orElse(byDefault(PUBLIC_CHAINFLIP));
    chainflipStatus =
        service("CHAINFLIP_STATUS_URL", chainflip, "status_url")
            .orElse(byDefault(PUBLIC_CHAINFLIP_STATUS));
    chainflipLp = service("CHAINFLIP_LP_URL", chainflip, "lp_url");
    Optional<String> lpAccount = chainflip.string("lp_account");
    chainflipLpAccount = variable("CHAINFLIP_LP_ACCOUNT").or(() -> lpAccount);
    chainflipBroker = service("CHAINFLIP_BROKER_URL", chainflip, "broker_url");
    Optional<String> account = chainflip.string("broker_account");
    chainflipBrokerAccount = variable("CHAINFLIP_BROKER_ACCOUNT").or(() -> account);
  }

  /** Returns the Esplora API of a Bitcoin network. */
  public Service bitcoin(String network) {
    Service indexer = indexers.get(network);
    if (indexer == null) {
      throw new SignBridgeException(
          ErrorCode.INVALID_CONFIG,
          "No Esplora service is set for %s.".formatted(network),
          "Set %s, or %s under [bitcoin.%s] in %s."
              .formatted(INDEXER_VARIABLE, INDEXER_KEY, network, file));
    }
    return indexer;
  }

  public EvmChainSettings evm(String name) {
    EvmChainSettings chain = chains.get(name.strip().toLowerCase(Locale.ROOT));
    if (chain == null) {
      throw new SignBridgeException(
          ErrorCode.UNKNOWN_CHAIN,
          "There is no EVM chain called %s.".formatted(SafeText.quote(name, 40)),
          "Use one of %s, or add the chain under [evm] in config.toml."
              .formatted(String.join(", ", chains.keySet())));
    }
    return chain;
  }

  public List<EvmChainSettings> evmChains() {
    return List.copyOf(chains.values());
  }

  public Service tron() {
    return tron;
  }

  public Service lifi() {
    return lifi;
  }

  /** Returns a THORNode's REST API, up to but not including {@code /thorchain}. */
  public Service thorchain() {
    return thorchain;
  }

  /** Returns a State Chain node, which confirms what a broker or an aggregator says. */
  public Service chainflipNode() {
    return chainflipNode;
  }

  /** Returns Chainflip's swap service, which finds a swap by its deposit. */
  public Service chainflipStatus() {
    return chainflipStatus;
  }

  /** Returns a broker's API, which has no public default. */
  public Optional<Service> chainflipBroker() {
    return chainflipBroker;
  }

  /** Returns the account of the broker that swaps name, as the owner wrote it. */
  public Optional<String> chainflipBrokerAccount() {
    return chainflipBrokerAccount;
  }

  /** Returns the owner's LP server, which holds a key and so has no default. */
  public Service chainflipLp() {
    return chainflipLp.orElseThrow(
        () ->
            new SignBridgeException(
                ErrorCode.INVALID_CONFIG,
                "No Chainflip LP server is set.",
                "Set CHAINFLIP_LP_URL, or lp_url under [chainflip] in %s.".formatted(file)));
  }

  /**
   * Returns the account of the LP server's key as the owner wrote it. The LP API never tells it.
   */
  public Optional<String> chainflipLpAccount() {
    return chainflipLpAccount;
  }

  public boolean chainflipNodeIsLpServer() {
    return chainflipLp.filter(chainflipNode::sharesServerWith).isPresent();
  }

  private Service withKey(String prefix, Table table, String publicUrl) {
    Optional<String> configuredKey =
        table.allowing(List.of("api_url", "api_key")).string("api_key");
    Service api = service(prefix + "_API_URL", table, "api_url").orElse(byDefault(publicUrl));
    return new Service(
        api.url(), variable(prefix + "_API_KEY").or(() -> configuredKey), api.isSetByOwner());
  }

  private void readIndexers(Table bitcoin) {
    List<String> networks = Arrays.stream(Network.values()).map(Network::id).toList();
    bitcoin.allowing(networks);
    for (String network : networks) {
      service(INDEXER_VARIABLE, bitcoin.table(network).allowing(List.of(INDEXER_KEY)), INDEXER_KEY)
          .or(() -> Optional.ofNullable(PUBLIC_INDEXERS.get(network)).map(Services::byDefault))
          .ifPresent(indexer -> indexers.put(network, indexer));
    }
  }

  private void readChains(Table evm) {
    for (PublicChain chain : PUBLIC_CHAINS) {
      Service node =
          node(chain.name(), evm.table(chain.name()).allowing(List.of("rpc_url")))
              .orElse(byDefault(chain.url()));
      chains.put(
          chain.name(),
          new EvmChainSettings(chain.name(), chain.chainId(), ticker(chain.chainId()), node));
    }
    for (String name : evm.withoutRules().keys()) {
      if (!chains.containsKey(name)) {
        chains.put(
            name,
            ownChain(name, evm.table(name).allowing(List.of("chain_id", "rpc_url", "symbol"))));
      }
    }
  }

  private EvmChainSettings ownChain(String name, Table table) {
    if (!name.matches("[a-z][a-z0-9_-]{0,39}") || name.matches("tron|bitcoin(-.*)?")) {
      throw table.invalid(
          SafeText.quote(name, 40) + " cannot name an EVM chain",
          Spelling.suggestion(name, chains.keySet())
              + "Use lower-case letters, digits, - and _, and neither bitcoin nor tron.");
    }
    Supplier<SignBridgeException> incomplete =
        () ->
            table.invalid(
                "[evm.%s] is incomplete".formatted(name),
                Spelling.suggestion(name, chains.keySet())
                    + "Give it a chain_id and an rpc_url, or correct its name.");
    long chainId = table.number("chain_id", 1, MAX_CHAIN_ID).orElseThrow(incomplete);
    return new EvmChainSettings(
        name,
        chainId,
        table.string("symbol").orElse(ticker(chainId)),
        node(name, table).orElseThrow(incomplete));
  }

  private static String ticker(long chainId) {
    return EvmNetwork.of(chainId).ticker().orElse("native coin");
  }

  private Optional<Service> node(String chain, Table table) {
    return service(chain.toUpperCase(Locale.ROOT).replace('-', '_') + "_RPC_URL", table, "rpc_url");
  }

  private Optional<Service> service(String variable, Table table, String key) {
    Optional<URI> configured = table.url(key);
    return variable(variable)
        .map(text -> ServiceUrl.parse(text, variable))
        .or(() -> configured)
        .map(url -> new Service(url, Optional.empty(), true));
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name))
        .filter(text -> !text.isBlank())
        .map(String::strip);
  }

  private static Service byDefault(String url) {
    return new Service(URI.create(url), Optional.empty(), false);
  }
}
