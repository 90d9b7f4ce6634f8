package dev.signbridge.bridge.backup;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.backup.Backup;
import dev.signbridge.bridge.internal.backup.BackupJson;
import dev.signbridge.bridge.internal.bitcoin.BitcoinAccounts;
import dev.signbridge.bridge.internal.store.BackupStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Exports and restores, with no device. Get one from {@link
 * dev.signbridge.bridge.SignBridge#backups()}.
 */
public final class BackupTools {
  private final Workspace workspace;

  public BackupTools(Workspace workspace) {
    this.workspace = workspace;
  }

  /**
   * Returns the chosen paired Bitcoin account: each of its address types, unless the choice names
   * one.
   */
  public List<AccountDescriptors> descriptors(AccountChoice choice) {
    String seed = workspace.paired(ChainFamily.BITCOIN, choice).wallet();
    return Chains.of(ChainFamily.BITCOIN)
        .select(workspace.paired(ChainFamily.BITCOIN), choice)
        .stream()
        .filter(account -> account.wallet().equals(seed))
        .map(
            account ->
                new AccountDescriptors(
                    account,
                    BitcoinAccounts.descriptor(account, "0"),
                    BitcoinAccounts.descriptor(account, "1"),
                    BitcoinAccounts.descriptor(account, "<0;1>")))
        .toList();
  }

  /**
   * Returns the text of a file with every paired account and wallet policy, whatever the device.
   */
  public String export() {
    Backup backup = new BackupStore(workspace.database()).read();
    if (backup.isEmpty()) {
      throw new SignBridgeException(
          ErrorCode.NOT_PAIRED,
          "Nothing is paired in %s, so there is nothing to export."
              .formatted(workspace.home().folder()),
          "Check --home, or pair an account with `signbridge pair`.");
    }
    return Json.print(BackupJson.write(backup));
  }

  /**
   * Adds all that the file holds, or nothing. It never changes what is there. What it adds is
   * marked as {@linkplain dev.signbridge.bridge.Account#restored() restored} until the device has
   * given it again.
   */
  public Restored restore(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return restore(in);
    } catch (IOException e) {
      throw unreadable("The file " + file, e);
    }
  }

  /** Restores from a stream, which it reads to its end and leaves open. */
  public Restored restore(InputStream in) {
    requireOwner("restore a backup", "restore");
    try {
      Backup backup = BackupJson.read(in.readNBytes(BackupJson.MAX_BYTES + 1));
      return new BackupStore(workspace.database()).restore(backup, workspace.now());
    } catch (IOException e) {
      throw unreadable("The backup", e);
    }
  }

  /**
   * Removes the restored accounts that are listed with this address, and their unsigned handles.
   * Returns those accounts. One that the device gave, or has signed a handle for, stays.
   */
  public List<Account> forget(String address) {
    requireOwner("remove an account", "forget");
    if (workspace.accounts().all().stream()
        .noneMatch(account -> account.restored() && account.address().equals(address))) {
      throw new SignBridgeException(
          ErrorCode.NOT_PAIRED,
          "No restored account has the address %s.".formatted(SafeText.quote(address, 90)),
          "Copy the address of one that `signbridge accounts` marks as restored.");
    }
    return new BackupStore(workspace.database()).forget(address);
  }

  private void requireOwner(String action, String command) {
    if (workspace.caller() != Caller.OWNER) {
      throw new SignBridgeException(
          ErrorCode.REFUSED_BY_RULES,
          "An agent cannot %s.".formatted(action),
          "Ask the owner to run `signbridge %s`.".formatted(command));
    }
  }

  private static SignBridgeException unreadable(String what, IOException cause) {
    return new SignBridgeException(
        ErrorCode.UNREADABLE_INPUT,
        "%s cannot be read: %s.".formatted(what, IoErrors.reason(cause)),
        "Give the path of a file that `signbridge export` wrote, or - to read standard input.",
        cause);
  }
}
