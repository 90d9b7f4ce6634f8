package dev.signbridge.bridge;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.bridge.backup.BackupTools;
import dev.signbridge.bridge.bitcoin.BitcoinTools;
import dev.signbridge.bridge.chainflip.ChainflipTools;
import dev.signbridge.bridge.chainfliplp.ChainflipLpTools;
import dev.signbridge.bridge.delegation.DelegationTools;
import dev.signbridge.bridge.devices.DeviceTools;
import dev.signbridge.bridge.evm.EvmTools;
import dev.signbridge.bridge.handles.HandleTools;
import dev.signbridge.bridge.internal.Ceremony;
import dev.signbridge.bridge.internal.Chain;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.MachineClock;
import dev.signbridge.bridge.internal.Pairing;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.rules.ToolAccess;
import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.bridge.lifi.LifiTools;
import dev.signbridge.bridge.messages.MessageTools;
import dev.signbridge.bridge.messages.TypedDataTools;
import dev.signbridge.bridge.policies.PolicyTools;
import dev.signbridge.bridge.psbt.PsbtTools;
import dev.signbridge.bridge.sunswap.SunSwapTools;
import dev.signbridge.bridge.tron.TronTools;
import dev.signbridge.bridge.uniswap.UniswapTools;
import dev.signbridge.bridge.watch.Watcher;
import dev.signbridge.verify.Review;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs accounts, prepares and reviews transactions, signs them on a Ledger and sends them. It
 * holds no key, keeps no device open between calls, and is safe to share between threads.
 *
 * <p>Every failure is a {@link dev.signbridge.base.SignBridgeException}.
 */
public final class SignBridge {
  private final Workspace workspace;

  private SignBridge(Builder builder) {
    Home home = builder.home == null ? Home.locate(builder.environment) : new Home(builder.home);
    this.workspace =
        new Workspace(
            builder.device,
            home,
            builder.clock,
            builder.environment,
            builder.caller,
            builder.frontEnd);
  }

  /** Starts a bridge to this device, which is not touched until an operation needs it. */
  public static Builder builder(Device device) {
    return new Builder(device);
  }

  /** Returns the tools that pair accounts and describe the device. */
  public DeviceTools devices() {
    return new DeviceTools(workspace);
  }

  /** Returns the tools for Bitcoin balances, payments and fee bumps. */
  public BitcoinTools bitcoin() {
    return new BitcoinTools(workspace);
  }

  /** Returns the Bitcoin wallets with several keys or with scripts. */
  public PolicyTools policies() {
    return new PolicyTools(workspace);
  }

  /** Returns the tools for balances, payments and approvals on EVM chains. */
  public EvmTools evm() {
    return new EvmTools(workspace);
  }

  /** Returns the tools for balances, payments and approvals on TRON. */
  public TronTools tron() {
    return new TronTools(workspace);
  }

  /** Returns the tools that swap and bridge through LI.FI. */
  public LifiTools lifi() {
    return new LifiTools(workspace);
  }

  /** Returns the tool that moves a Uniswap V3 position. */
  public UniswapTools uniswap() {
    return new UniswapTools(workspace);
  }

  /** Returns the tool that swaps on TRON. */
  public SunSwapTools sunswap() {
    return new SunSwapTools(workspace);
  }

  /** Returns the tools that quote and swap on Chainflip. */
  public ChainflipTools chainflip() {
    return new ChainflipTools(workspace);
  }

  /** Returns the tools for Chainflip's liquidity providers. */
  public ChainflipLpTools chainflipLp() {
    return new ChainflipLpTools(workspace);
  }

  /** Returns the tools that sign EIP-7702 authorizations. */
  public DelegationTools delegation() {
    return new DelegationTools(workspace);
  }

  /** Returns the tools that sign and verify messages. */
  public MessageTools messages() {
    return new MessageTools(workspace);
  }

  public BackupTools backups() {
    return new BackupTools(workspace);
  }

  /** Returns the tools for typed data (EIP-712). */
  public TypedDataTools typedData() {
    return new TypedDataTools(workspace);
  }

  public PsbtTools psbts() {
    return new PsbtTools(workspace);
  }

  /** Begins to follow the requests that any program with this home folder puts to the device. */
  public Watcher watch() {
    return new Watcher(workspace);
  }

  /** Returns the folder of the database and {@code config.toml}. */
  public Path home() {
    return workspace.home().folder();
  }

  /** Returns the tools that inspect, send, follow and cancel what was prepared. */
  public HandleTools handles() {
    return new HandleTools(workspace);
  }

  /** Returns false for a tool that this caller gets only once the owner's rules enable it. */
  public boolean offers(String tool) {
    return new ToolAccess(workspace).allows(tool);
  }

  /** Asks the device which app is open. */
  public AppInfo openApp() {
    try (DeviceSession session = workspace.openDevice(Listener.SILENT)) {
      return session.app();
    }
  }

  /**
   * Reads the chosen account from the device and stores its public side. For Bitcoin that is one
   * account for each address type, unless the choice names one.
   *
   * @param show whether the person must first confirm the default address on the device
   */
  public List<Account> pair(
      ChainFamily family, AccountChoice choice, boolean show, Listener listener) {
    return Pairing.run(workspace, family, choice, show, listener).accounts();
  }

  /** Returns every paired account, the latest pairing first. */
  public List<Account> accounts() {
    return workspace.accounts().all();
  }

  /** Returns the chosen account from those paired, or else from the device without storing it. */
  public Account account(ChainFamily family, AccountChoice choice, Listener listener) {
    Chain chain = Chains.of(family);
    List<Account> known = chain.select(workspace.paired(family), choice);
    if (!known.isEmpty()) {
      return known.get(0);
    }
    try (DeviceSession session = workspace.openDevice(listener)) {
      return chain.select(chain.accounts(session, choice), choice).get(0);
    }
  }

  /** Derives an address of an account, with no device. */
  public Address address(Account account, boolean change, int index) {
    return Chains.of(account.family()).address(account, change, index);
  }

  /** Derives an address of a paired account, with no device. */
  public Address address(ChainFamily family, AccountChoice choice, boolean change, int index) {
    return address(workspace.paired(family, choice), change, index);
  }

  /** Has the device show an address, and returns once the person has confirmed it. */
  public void show(Address address, Listener listener) {
    try (DeviceSession session = workspace.openDevice(listener)) {
      Ceremony.show(workspace, session, address, listener);
    }
  }

  /** Reviews a transaction with no device. See {@link Review#refusal()} for whether it passed. */
  public Review review(TransactionFile file, SignOptions options) {
    return Passage.ofFile(workspace, file.payload(), options).review();
  }

  /** Reviews a transaction, has the device sign it, and verifies the signatures. */
  public SignResult sign(TransactionFile file, SignOptions options, Listener listener) {
    return Passage.ofFile(workspace, file.payload(), options).sign(listener, () -> {});
  }

  /** Checks the home folder, the database, the settings and the device. It changes nothing. */
  public List<Finding> diagnose() {
    return new Doctor(workspace.home(), workspace::config, this::openApp).examine();
  }

  /** Sets up a {@link SignBridge}. */
  public static final class Builder {
    private final Device device;
    private @Nullable Path home;
    private Clock clock = new MachineClock();
    private Map<String, String> environment = System.getenv();
    private Caller caller = Caller.OWNER;
    private String frontEnd = "java";

    private Builder(Device device) {
      this.device = device;
    }

    /** Sets the folder of the database and {@code config.toml}, in place of the usual one. */
    public Builder home(Path home) {
      this.home = home;
      return this;
    }

    /**
     * Sets the time by which handles expire and daily limits are counted. Unlike the system's
     * clock, it is not checked against the uptime.
     */
    public Builder clock(Clock clock) {
      this.clock = clock;
      return this;
    }

    /** Sets the variables that name the home and the services, in place of the process's own. */
    public Builder environment(Map<String, String> environment) {
      this.environment = Map.copyOf(environment);
      return this;
    }

    /** Sets who asks, in place of {@link Caller#OWNER}. */
    public Builder caller(Caller caller) {
      this.caller = caller;
      return this;
    }

    /** Names this program in {@code signbridge watch} and the history, in place of "java". */
    public Builder frontEnd(String name) {
      this.frontEnd = name;
      return this;
    }

    /** Builds the bridge. It reads no file and opens no device. */
    public SignBridge build() {
      return new SignBridge(this);
    }
  }
}
