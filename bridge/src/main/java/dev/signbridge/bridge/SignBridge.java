package dev.signbridge.bridge;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.internal.Ceremony;
import dev.signbridge.bridge.internal.Chain;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.bridge.internal.TestSeedLabel;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.store.AccountStore;
import dev.signbridge.bridge.internal.store.Database;
import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.verify.Review;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs accounts, reviews transactions and signs them on a Ledger. It holds no key, keeps no device
 * open between calls, and is safe to share between threads.
 *
 * <p>Every failure is a {@link dev.signbridge.base.SignBridgeException}.
 */
public final class SignBridge {
  private final Device device;
  private final Home home;
  private final Clock clock;
  private final Map<String, String> environment;
  private final AccountStore store;

  private SignBridge(Builder builder) {
    this.device = builder.device;
    this.environment = builder.environment;
    this.home = builder.home == null ? Home.locate(environment) : new Home(builder.home);
    this.clock = builder.clock;
    this.store = new AccountStore(new Database(home));
  }

  public static Builder builder(Device device) {
    return new Builder(device);
  }

  /** Asks the device which app is open. */
  public AppInfo openApp() {
    try (DeviceSession session = DeviceSession.open(device)) {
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
    Chain chain = Chains.of(family);
    List<Account> accounts;
    try (DeviceSession session = DeviceSession.open(device, listener::onInstruction)) {
      accounts = chain.accounts(session, choice);
      if (show) {
        show(session, chain.address(chain.select(accounts, choice).get(0), false, 0), listener);
      }
    }
    store.save(accounts, clock.instant());
    return accounts;
  }

  /** Returns every paired account, the latest pairing first. */
  public List<Account> accounts() {
    return store.all();
  }

  /** Returns the chosen account from those paired, or else from the device without storing it. */
  public Account account(ChainFamily family, AccountChoice choice, Listener listener) {
    Chain chain = Chains.of(family);
    List<Account> known = chain.select(paired(family), choice);
    if (!known.isEmpty()) {
      return known.get(0);
    }
    try (DeviceSession session = DeviceSession.open(device, listener::onInstruction)) {
      return chain.select(chain.accounts(session, choice), choice).get(0);
    }
  }

  /** Derives an address of an account, with no device. */
  public Address address(Account account, boolean change, int index) {
    return Chains.of(account.family()).address(account, change, index);
  }

  /** Derives an address of a paired account, with no device. */
  public Address address(ChainFamily family, AccountChoice choice, boolean change, int index) {
    Chain chain = Chains.of(family);
    Account account =
        chain.select(paired(family), choice).stream()
            .findFirst()
            .orElseThrow(() -> notPaired(family, choice));
    return chain.address(account, change, index);
  }

  /** Has the device show an address, and returns once the person has confirmed it. */
  public void show(Address address, Listener listener) {
    try (DeviceSession session = DeviceSession.open(device, listener::onInstruction)) {
      show(session, address, listener);
    }
  }

  /** Reviews a transaction with no device. See {@link Review#refusal()} for whether it passed. */
  public Review review(TransactionFile file, SignOptions options) {
    Chains.Recognised recognised = Chains.recognise(file.payload());
    Context context = context(recognised.family(), options);
    Review review = recognised.transaction().completed(context).review(context);
    return TestSeedLabel.add(review, store.all(), false);
  }

  /** Reviews a transaction, has the device sign it, and verifies the signatures. */
  public SignResult sign(TransactionFile file, SignOptions options, Listener listener) {
    Chains.Recognised recognised = Chains.recognise(file.payload());
    Context context = context(recognised.family(), options);
    Signable transaction = recognised.transaction().completed(context);
    transaction
        .refusedInAdvance(context)
        .ifPresent(
            refused -> {
              listener.onReview(refused);
              refused.requirePassed();
            });
    try (DeviceSession session = DeviceSession.open(device, listener::onInstruction)) {
      Signing signing = transaction.connect(session, context);
      Review review = TestSeedLabel.add(signing.review(), store.all(), device.holdsTestSeed());
      return Ceremony.sign(
          new Signing(signing.app(), signing.settingsOn(), review, signing.signer()),
          options,
          listener);
    }
  }

  /** Checks the home folder, the database, the settings and the device. It changes nothing. */
  public List<Finding> diagnose() {
    return new Doctor(home, store, this::config, this::openApp).examine();
  }

  private static void show(DeviceSession session, Address address, Listener listener) {
    listener.onAddress(address);
    Chains.of(address.account().family()).show(session, address);
  }

  private Context context(ChainFamily family, SignOptions options) {
    return new Context(options, paired(family), clock.instant(), this::config);
  }

  private Config config() {
    return Config.load(home.configFile(), environment);
  }

  /** Accounts of the test seed never stand in for a real device's, nor the other way round. */
  private List<Account> paired(ChainFamily family) {
    return store.all().stream()
        .filter(account -> account.family() == family)
        .filter(account -> account.isTestSeed() ? !device.isHardware() : !device.holdsTestSeed())
        .toList();
  }

  private SignBridgeException notPaired(ChainFamily family, AccountChoice choice) {
    String flags =
        choice.index().map(index -> " --account " + index).orElse("")
            + choice.path().map(path -> " --path \"" + path + '"').orElse("")
            + choice.network().map(network -> " --network " + network).orElse("");
    return new SignBridgeException(
        ErrorCode.NOT_PAIRED,
        "No such %s account is paired for the device \"%s\".".formatted(family.id(), device.name()),
        "Run `signbridge pair %s%s` with that device.".formatted(family.id(), flags));
  }

  /** Sets up a {@link SignBridge}. */
  public static final class Builder {
    private final Device device;
    private @Nullable Path home;
    private Clock clock = Clock.systemUTC();
    private Map<String, String> environment = System.getenv();

    private Builder(Device device) {
      this.device = device;
    }

    /** Sets the folder of the database and {@code config.toml}, in place of the usual one. */
    public Builder home(Path home) {
      this.home = home;
      return this;
    }

    public Builder clock(Clock clock) {
      this.clock = clock;
      return this;
    }

    /** Sets the variables that name the home and the services, in place of the process's own. */
    public Builder environment(Map<String, String> environment) {
      this.environment = Map.copyOf(environment);
      return this;
    }

    public SignBridge build() {
      return new SignBridge(this);
    }
  }
}
