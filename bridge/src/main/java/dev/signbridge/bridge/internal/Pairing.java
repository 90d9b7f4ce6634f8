package dev.signbridge.bridge.internal;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import java.util.List;

/** The accounts that one pairing stored, the default first, and the app that gave them. */
public record Pairing(List<Account> accounts, AppInfo app) {
  /** With {@code show}, nothing is stored until the person confirms the address on the device. */
  public static Pairing run(
      Workspace workspace,
      ChainFamily family,
      AccountChoice choice,
      boolean show,
      Listener listener) {
    Chain chain = Chains.of(family);
    Pairing pairing;
    try (DeviceSession session = workspace.openDevice(listener)) {
      List<Account> accounts = chain.accounts(session, choice);
      if (show) {
        Address address = chain.address(chain.select(accounts, choice).get(0), false, 0);
        Ceremony.show(workspace, session, address, listener);
      }
      pairing = new Pairing(accounts, session.lastApp());
    }
    workspace.accounts().save(pairing.accounts(), workspace.now());
    return pairing;
  }

  /** Returns what the user should do next. */
  public String instructions(boolean shown) {
    if (accounts.get(0).isTestSeed()) {
      return "This is the public test seed. Anything sent to its addresses is lost.";
    }
    return shown
        ? "Paired, and confirmed on the device."
        : "Paired. Before receiving on it, confirm the address on the device by pairing with show.";
  }
}
