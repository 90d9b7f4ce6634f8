package dev.signbridge.bridge.internal;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.store.AccountStore;
import dev.signbridge.bridge.internal.store.Database;
import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.bridge.internal.store.Moment;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What every operation works with: the device, the home folder, the settings and the time. */
public record Workspace(
    Device device,
    Home home,
    Clock clock,
    Map<String, String> environment,
    Caller caller,
    String frontEnd) {
  public Database database() {
    return new Database(home);
  }

  public AccountStore accounts() {
    return new AccountStore(database());
  }

  /** Reads the settings afresh, so that a server that keeps running follows a change of rules. */
  public Config config() {
    return Config.load(home.configFile(), environment);
  }

  public Instant now() {
    return clock.instant();
  }

  public Moment moment() {
    return new Moment(
        now(), clock instanceof MachineClock machine ? machine.uptime() : Optional.empty());
  }

  public DeviceSession openDevice(Listener listener) {
    return DeviceSession.open(device, listener::onInstruction);
  }

  /** Returns a family's accounts that may belong to the device, the latest pairing first. */
  public List<Account> paired(ChainFamily family) {
    return paired(family, accounts().all());
  }

  /** The same, of accounts that have been read already. */
  List<Account> paired(ChainFamily family, List<Account> stored) {
    return stored.stream()
        .filter(account -> account.family() == family && mayHold(account))
        .toList();
  }

  /** Accounts of the test seed never stand in for a real device's, nor the other way round. */
  public boolean mayHold(Account account) {
    return account.isTestSeed() ? !device.isHardware() : !device.holdsTestSeed();
  }

  /** Returns the chosen paired account, or throws {@code not_paired}. */
  public Account paired(ChainFamily family, AccountChoice choice) {
    String flags =
        choice.index().map(index -> " --account " + index).orElse("")
            + choice.path().map(path -> " --path \"" + path + '"').orElse("")
            + choice.network().map(network -> " --network " + network).orElse("");
    return Chains.of(family).select(paired(family), choice).stream()
        .findFirst()
        .orElseThrow(
            () -> notPaired("No such %s account is".formatted(family.id()), family.id() + flags));
  }

  /** Returns the chosen account to pay by default, which the device itself must have given. */
  public Account receiver(ChainFamily family, AccountChoice choice) {
    Account account = paired(family, choice);
    if (account.restored()) {
      throw notPaired(
          "The account %s comes from a backup, so it is no default receiver until it is"
              .formatted(account.address()),
          family.id());
    }
    return account;
  }

  /** Returns the paired EVM or TRON account with this address, in its usual spelling. */
  public Account pairedAt(ChainFamily family, String address) {
    return paired(family).stream()
        .filter(account -> account.address().equals(address))
        .findFirst()
        .orElseThrow(() -> notPaired(address + " is not", family.id() + " --account N"));
  }

  private SignBridgeException notPaired(String subject, String arguments) {
    return new SignBridgeException(
        ErrorCode.NOT_PAIRED,
        "%s paired for the device \"%s\".".formatted(subject, device.name()),
        "Pair it with that device: `signbridge pair %s`, or the tool pair_ledger."
            .formatted(arguments));
  }
}
