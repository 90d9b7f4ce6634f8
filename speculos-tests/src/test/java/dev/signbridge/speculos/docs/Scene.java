package dev.signbridge.speculos.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.virtual.VirtualLedger;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a page's examples take for granted. An example is compiled as {@link #run} of a subclass, so
 * it sees the protected members.
 */
public abstract class Scene {
  protected final VirtualLedger device = VirtualLedger.permissive();
  protected Path temporaryFolder;
  protected SignBridge bridge;

  private final Map<String, Object> variables = new HashMap<>();
  private final Map<String, String> services = new HashMap<>();
  private final Deque<AutoCloseable> servers = new ArrayDeque<>();

  /**
   * A page's scene.
   *
   * @param preferred the packages that win where two have a class of one name
   */
  record Setting(Class<? extends Scene> scene, List<String> preferred) {
    private static final Map<String, Setting> PAGES =
        Map.of(
            "bitcoin.md", in(Scenes.BitcoinApp.class, "dev.signbridge.ledger.btc"),
            "devices.md", in(Scenes.Devices.class),
            "evm.md", in(Scenes.EthereumApp.class),
            "evm-payments.md", in(Scenes.EvmPayments.class),
            "java.md", in(Scenes.Library.class),
            "psbt.md", in(Scenes.Psbts.class),
            "tron.md", in(Scenes.Tron.class),
            "uniswap.md", in(Scenes.Uniswap.class));

    static Setting of(String page) {
      return PAGES.getOrDefault(page, in(Scene.class));
    }

    static Set<String> pages() {
      return PAGES.keySet();
    }

    private static Setting in(Class<? extends Scene> scene, String... preferred) {
      return new Setting(scene, List.of(preferred));
    }
  }

  /** The example. */
  public abstract void run() throws Exception;

  /** Starts what this example needs. */
  void prepare(String code) throws Exception {}

  /** Checks what the example did, where it does not do so itself. */
  void check() {}

  final void play(Path home, String code) throws Exception {
    temporaryFolder = home;
    try {
      // An example that needs a service which its scene lacks must not fall back on a public one.
      LoopbackServer nothing = started(new LoopbackServer(LoopbackServer.reply(404, "")));
      Stream.of(
              "BITCOIN_INDEXER",
              "ETHEREUM_RPC",
              "ARBITRUM_RPC",
              "POLYGON_RPC",
              "BASE_RPC",
              "OPTIMISM_RPC",
              "TRON_API",
              "LIFI_API",
              "THORCHAIN_API",
              "CHAINFLIP_RPC",
              "CHAINFLIP_STATUS")
          .forEach(service -> serve(service + "_URL", nothing.url("/")));
      prepare(code);
      run();
      check();
    } finally {
      for (AutoCloseable server : servers) {
        server.close();
      }
    }
  }

  /** Is called after each declaration of the example. */
  protected final void keep(String name, Object value) {
    variables.put(name, value);
  }

  final boolean declared(String name) {
    return variables.containsKey(name);
  }

  final <T> T variable(String name, Class<T> type) {
    assertThat(variables).containsKey(name);
    return type.cast(variables.get(name));
  }

  final <T extends AutoCloseable> T started(T server) {
    servers.push(server);
    return server;
  }

  final void serve(String variable, URI url) {
    services.put(variable, url.toString());
    bridge = SignBridge.builder(device).home(temporaryFolder).environment(services).build();
  }

  /** Starts a chain on which the paired account has 10 ETH. */
  final Anvil startAnvil(String variable, long chainId) {
    Anvil anvil = started(Anvil.start(chainId));
    serve(variable, anvil.url());
    bridge.pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
    anvil.setBalance(TestSeed.FIRST_EVM_ADDRESS, BigInteger.TEN.pow(19));
    return anvil;
  }
}
