package dev.signbridge.bridge.devices;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.Pairing;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.config.EvmChainSettings;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Pairs a Ledger and reports on it. Get one from {@link
 * dev.signbridge.bridge.SignBridge#devices()}.
 */
public final class DeviceTools {
  /** The accounts of one pairing, the default first. */
  public record Paired(List<AccountInfo> accounts, String appVersion, String instructions) {}

  /** A pairing of one address. */
  public record PairedAccount(
      @Inline AccountInfo account, String appVersion, String instructions) {}

  /** An EVM address, and the chains that tools can use it on. */
  public record EvmAccount(
      String address, String path, List<String> chains, List<Long> chainIds, boolean testSeed) {}

  /**
   * Everything paired that the device may hold. {@code paired} and {@code accounts} are about EVM
   * alone.
   */
  public record Status(
      boolean paired,
      List<String> accounts,
      List<EvmAccount> accountDetails,
      List<AccountInfo> bitcoin,
      List<AccountInfo> tron) {}

  /** The app on a device. */
  public record OpenApp(String name, String version, boolean isDashboard) {}

  /** What is attached. {@code problem} is why its app could not be asked for. */
  public record DeviceInfo(
      boolean deviceConnected,
      Optional<OpenApp> openApp,
      String hint,
      Optional<SignBridgeException> problem) {}

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public DeviceTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = "pair_ledger",
      effect = Tool.Effect.PAIRS,
      description =
          "Read an account's public keys from the Ledger over USB and store them. Asks no service.",
      example = "btc --show")
  public Paired pair(PairRequest request, Listener listener) {
    Requests.check(request);
    Pairing pairing =
        Pairing.run(
            workspace, ChainFamily.parse(request.chain), request.choice(), request.show, listener);
    return new Paired(
        pairing.accounts().stream().map(AccountInfo::of).toList(),
        pairing.app().version(),
        pairing.instructions(request.show));
  }

  @Tool(
      name = "pair_ledger_eth",
      effect = Tool.Effect.PAIRS,
      description = "Pair an account for every EVM chain, over USB with the Ledger's Ethereum app.",
      example = "--account-index 1 --show")
  public PairedAccount pairEvm(PairAccountRequest request, Listener listener) {
    return pairOne(ChainFamily.EVM, request, listener);
  }

  @Tool(
      name = "pair_ledger_tron",
      effect = Tool.Effect.PAIRS,
      description = "Pair a TRON account, over USB with the Ledger's Tron app.",
      example = "--show")
  public PairedAccount pairTron(PairAccountRequest request, Listener listener) {
    return pairOne(ChainFamily.TRON, request, listener);
  }

  @Tool(
      name = "get_ledger_status",
      effect = Tool.Effect.READS,
      description = "List the paired EVM, Bitcoin and TRON accounts. Needs no device.")
  public Status status() {
    List<EvmChainSettings> chains = workspace.config().services().evmChains();
    List<String> names = chains.stream().map(EvmChainSettings::name).toList();
    List<Long> ids = chains.stream().map(EvmChainSettings::chainId).toList();
    List<EvmAccount> evm =
        accounts(ChainFamily.EVM).stream()
            .map(
                account ->
                    new EvmAccount(
                        account.address(), account.path(), names, ids, account.testSeed()))
            .toList();
    return new Status(
        !evm.isEmpty(),
        evm.stream().map(EvmAccount::address).toList(),
        evm,
        accounts(ChainFamily.BITCOIN),
        accounts(ChainFamily.TRON));
  }

  @Tool(
      name = "get_ledger_device_info",
      effect = Tool.Effect.READS,
      description =
          "Say whether a Ledger is attached and which app is open. No device is a normal answer.")
  public DeviceInfo info() {
    try (DeviceSession session = DeviceSession.open(workspace.device())) {
      AppInfo app = session.app();
      OpenApp open = new OpenApp(app.name(), app.version(), app.isDashboard());
      return new DeviceInfo(
          true,
          Optional.of(open),
          "The Ledger is ready, and will ask to open whichever app is needed.",
          Optional.empty());
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      boolean absent =
          Set.of(ErrorCode.DEVICE_ABSENT, ErrorCode.DEVICE_UNPLUGGED, ErrorCode.USB_UNAVAILABLE)
              .contains(e.code());
      return new DeviceInfo(
          !absent, Optional.empty(), e.getMessage() + " " + e.fix(), Optional.of(e));
    }
  }

  private PairedAccount pairOne(ChainFamily family, PairAccountRequest request, Listener listener) {
    Requests.check(request);
    Pairing pairing =
        Pairing.run(
            workspace,
            family,
            AccountChoice.defaults().withIndex(request.accountIndex),
            request.show,
            listener);
    return new PairedAccount(
        AccountInfo.of(pairing.accounts().get(0)),
        pairing.app().version(),
        pairing.instructions(request.show));
  }

  private List<AccountInfo> accounts(ChainFamily family) {
    return workspace.paired(family).stream().map(AccountInfo::of).toList();
  }
}
