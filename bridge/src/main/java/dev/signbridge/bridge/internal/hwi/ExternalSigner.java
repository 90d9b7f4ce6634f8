package dev.signbridge.bridge.internal.hwi;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.DeviceStatusException;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.input.Payload;
import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.bridge.messages.MessageTools;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.Registration;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.psbt.Psbt;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One Ledger as HWI's callers use it. Only what makes the device prompt touches the database. */
public final class ExternalSigner {
  private static final String FRONT_END = "hwi";

  private final Workspace workspace;
  private final Network network;
  private final Listener listener;

  public ExternalSigner(
      Device device,
      Optional<Path> home,
      Map<String, String> environment,
      String network,
      Listener narrator) {
    Home folder = home.map(Home::new).orElseGet(() -> Home.locate(environment));
    this.workspace =
        new Workspace(device, folder, Clock.systemUTC(), environment, Caller.OWNER, FRONT_END);
    this.network = Network.parse(network);
    this.listener = new Unattended(narrator, workspace);
  }

  /** Asks for the seed's fingerprint with no prompt, since wallets poll for devices. */
  public String fingerprint() {
    try (DeviceSession session = workspace.openDevice(listener)) {
      AppInfo app = session.app();
      Optional<Network> open = networkOf(app);
      if (open.isEmpty() && (workspace.device().isHardware() || !app.isDashboard())) {
        throw new SignBridgeException(
            ErrorCode.WRONG_APP,
            "The Ledger shows %s."
                .formatted(app.isDashboard() ? "its dashboard" : "the " + app.name() + " app"),
            "Open its Bitcoin or Bitcoin Test app and retry.");
      }
      return BitcoinApp.open(session, open.orElse(network)).fingerprint().toHex();
    }
  }

  /** Asks for the fingerprint once a Bitcoin app is open, which the person may have to allow. */
  public String fingerprintInApp() {
    try (DeviceSession session = workspace.openDevice(listener)) {
      return BitcoinApp.open(session, networkOf(session.app()).orElse(network))
          .fingerprint()
          .toHex();
    }
  }

  public KeyPath accountPath(String addressType, int account) {
    return type(addressType).accountPath(network, account);
  }

  public ExportedKey xpub(KeyPath path) {
    return ExportedKey.of(inApp(path, app -> export(app, path)));
  }

  /** Returns a ranged descriptor for each branch, with the origin and checksum that Core wants. */
  public List<String> descriptors(List<Branch> branches) {
    Map<KeyPath, Xpub> keys = new HashMap<>();
    return inApp(
        branches.get(0).path(),
        app ->
            branches.stream()
                .map(
                    branch ->
                        branch.descriptor(
                            app.fingerprint(),
                            keys.computeIfAbsent(branch.origin(), path -> export(app, path))))
                .toList());
  }

  /** Has the device show the address at a standard path, and returns it once that is confirmed. */
  public String show(KeyPath path, String addressType) {
    return new AddressDisplay(workspace, network, listener)
        .show(path, type(addressType), Optional.empty());
  }

  /** Has the device show a descriptor's address, or its first if it has a range. */
  public String show(String descriptor) {
    AddressDescriptor parsed = AddressDescriptor.parse(descriptor);
    if (parsed instanceof AddressDescriptor.SingleKey single) {
      return new AddressDisplay(workspace, network, listener)
          .show(single.key().path(), single.type(), Optional.of(single.key()));
    }
    AddressDescriptor.Multisig multisig = (AddressDescriptor.Multisig) parsed;
    return wallets(multisig.wallet()).show(multisig);
  }

  public String showRegistered(String registration, boolean change, int index) {
    Registration read = RegistrationText.read(registration);
    return wallets(read.policy().descriptor()).show(read, change, index);
  }

  public String register(String name, String descriptor) {
    WalletPolicy policy = RegistrationText.policy(name, descriptor);
    return RegistrationText.write(wallets(policy.descriptor()).register(policy));
  }

  /**
   * Returns the PSBT with this device's signatures added, or nothing if it has none to add. That is
   * no failure to a caller that passes one PSBT round several devices.
   */
  public Optional<String> sign(String base64) {
    Psbt psbt = Psbt.parseBase64(base64.strip());
    Bytes seed = Bytes.parseHex(fingerprintInApp());
    if (psbt.inputs().stream()
        .flatMap(input -> input.derivations().stream())
        .noneMatch(claim -> claim.fingerprint().equals(seed))) {
      listener.onInstruction(
          "Nothing was signed: no input names a key of the seed %s.".formatted(seed));
      return Optional.empty();
    }
    try {
      psbt.checkForSigning();
      List<Policy> policies =
          new Wallets(workspace, network, seed.toHex(), listener)
              .readyFor(
                  psbt, unregistered -> passage(psbt, unregistered).requireChecksPass(listener));
      SignResult result = passage(psbt, policies).sign(listener, () -> {});
      result
          .unsignedInputs()
          .forEach(
              (index, reason) ->
                  listener.onInstruction("Input %d was not signed: %s".formatted(index, reason)));
      return result.psbt();
    } catch (SignBridgeException e) {
      if (e.code() != ErrorCode.NOTHING_TO_SIGN && e.code() != ErrorCode.ALREADY_SIGNED) {
        throw Unattended.reworded(e);
      }
      listener.onInstruction("Nothing was signed. " + e.getMessage() + " " + e.fix());
      return Optional.empty();
    }
  }

  /** Signs with the header of a legacy address whatever the path, as the app and HWI do. */
  public String signMessage(Bytes message, KeyPath path) {
    Network signing;
    try (DeviceSession session = workspace.openDevice(listener)) {
      signing = networkFor(path, session);
    }
    AccountChoice key =
        AccountChoice.defaults().withPath(path).withAddressType(AddressType.LEGACY.id());
    try {
      return new MessageTools(workspace)
          .sign(ChainFamily.BITCOIN, message, options(key, signing), listener)
          .signature();
    } catch (SignBridgeException e) {
      throw Unattended.reworded(e);
    }
  }

  private Passage passage(Psbt psbt, List<Policy> policies) {
    return Passage.ofFile(
        workspace,
        new Payload.Binary(psbt.serialize()),
        options(AccountChoice.defaults(), network).withPolicies(policies));
  }

  /** The keys tell mainnet from the test networks, whatever the chain that was named. */
  private Wallets wallets(Descriptor wallet) {
    Network own = wallet.network() == network.onDevice() ? network : wallet.network();
    try (DeviceSession session = workspace.openDevice(listener)) {
      return new Wallets(
          workspace, own, BitcoinApp.open(session, own).fingerprint().toHex(), listener);
    }
  }

  private Xpub export(BitcoinApp app, KeyPath path) {
    try {
      return app.xpub(path, false);
    } catch (DeviceStatusException e) {
      if (e.code() != ErrorCode.DEVICE_REFUSED) {
        throw e;
      }
      listener.onInstruction(
          "The path %s is unusual, so the Ledger asks before it gives the key.".formatted(path));
      return app.xpub(path, true);
    }
  }

  private <T> T inApp(KeyPath path, Function<BitcoinApp, T> work) {
    try (DeviceSession session = workspace.openDevice(listener)) {
      return work.apply(BitcoinApp.open(session, networkFor(path, session)));
    }
  }

  /** Callers that give a whole path leave out the chain, and HWI asks whichever app is open. */
  private Network networkFor(KeyPath path, DeviceSession session) {
    return network.owns(path)
        ? network
        : Network.ofPath(path).or(() -> networkOf(session.app())).orElse(network);
  }

  private static Optional<Network> networkOf(AppInfo app) {
    return Stream.of(Network.values())
        .filter(each -> each.appName().equals(app.name()))
        .findFirst();
  }

  private static SignOptions options(AccountChoice choice, Network network) {
    return SignOptions.defaults().withAccount(choice.withNetwork(network.id()));
  }

  static AddressType type(String id) {
    return Stream.of(AddressType.values())
        .filter(type -> type.id().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
