package dev.signbridge.bridge.internal;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.input.Payload;
import java.util.List;
import java.util.Optional;

/**
 * What the bridge needs from one family of chains. Each lives in a sub-package and is listed in
 * {@link Chains}. Methods that take a session open their app themselves.
 */
public interface Chain {
  ChainFamily family();

  /**
   * Parses the payload if its outer shape is this family's, and returns nothing otherwise. First
   * bytes tell the families apart: the PSBT magic, or 01 or 02 and then 00, is Bitcoin; C0 and
   * above, or 01 to 04 and then C0 and above, is EVM; 0A is TRON.
   *
   * @throws dev.signbridge.base.SignBridgeException if it is this family's but invalid or signed
   */
  Optional<Signable> read(Payload payload);

  /** Reads the chosen accounts from the device, with no prompt: account 0 unless told. */
  List<Account> accounts(DeviceSession session, AccountChoice choice);

  /**
   * Returns the chosen ones among these accounts, all of this family, with the default first. It
   * reads the choice as {@link #accounts} does.
   */
  List<Account> select(List<Account> accounts, AccountChoice choice);

  /** Derives an address. An account that is one address takes only the first receive address. */
  default Address address(Account account, boolean change, int index) {
    if (change || index != 0) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "An account of this chain has one address.",
          "Leave out --change and --index, or choose another account with --account.");
    }
    return new Address(account, account.path(), account.address());
  }

  /**
   * Has the device show the address and waits for the person's answer. Throws {@code wrong_account}
   * before anything is shown if the device holds another seed.
   */
  void show(DeviceSession session, Address address);

  /** Returns the service for a network, as {@code Draft.network()} names it. */
  Node node(String network, Config config);
}
