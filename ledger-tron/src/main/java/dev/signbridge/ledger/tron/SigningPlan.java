package dev.signbridge.ledger.tron;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.ledger.tron.internal.Protocol;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * How a transaction will go to the Tron app, and what the app will show. A review and {@link
 * TronApp#sign} share one plan, so the command that is sent is the one that was previewed.
 */
public final class SigningPlan {
  private final TronTransaction transaction;
  private final TronAddress signer;
  private final boolean isByHash;
  private final Preview preview;
  private final List<String> unshown;

  private SigningPlan(
      TronTransaction transaction,
      TronAddress signer,
      boolean isByHash,
      Preview preview,
      List<String> unshown) {
    this.transaction = transaction;
    this.signer = signer;
    this.isByHash = isByHash;
    this.preview = preview;
    this.unshown = unshown;
  }

  /**
   * Plans the ordinary command, or signing by hash if the transaction does not fit it.
   *
   * @param settingsOn the app's settings, or none where there is no device to ask
   */
  public static SigningPlan of(
      TronTransaction transaction, TronAddress signer, Set<AppSetting> settingsOn) {
    if (!Chunks.fit(transaction)) {
      return byHash(transaction, signer);
    }
    Optional<String> refusal = AppLimits.refusal(transaction.contract());
    if (refusal.isPresent()) {
      Preview refused =
          Preview.refused(
              Protocol.APP,
              refusal.get(),
              "If the review is what you mean, sign it with --by-hash.");
      return new SigningPlan(transaction, signer, false, refused, List.of());
    }
    Screens screens = new Screens(transaction, settingsOn.contains(AppSetting.TRUNCATE_ADDRESS));
    return new SigningPlan(transaction, signer, false, screens.preview(), screens.unshown());
  }

  /**
   * Plans to send only the txID. The app then shows the signing key's address, and not the owner.
   */
  public static SigningPlan byHash(TronTransaction transaction, TronAddress signer) {
    List<DeviceField> fields =
        List.of(Screens.hash(transaction), new DeviceField("From Address", signer.toString()));
    Preview preview =
        Preview.showing(
            Protocol.APP, Mode.BLIND, fields, List.of(), Set.of(AppSetting.SIGN_BY_HASH));
    return new SigningPlan(transaction, signer, true, preview, List.of());
  }

  public TronTransaction transaction() {
    return transaction;
  }

  /** Returns the address that the signature must recover to. */
  public TronAddress signer() {
    return signer;
  }

  public boolean isByHash() {
    return isByHash;
  }

  public Preview preview() {
    return preview;
  }

  /**
   * Returns what makes the screens opaque, as phrases that complete "The device does not show …".
   */
  public List<String> unshown() {
    return unshown;
  }

  /** Returns the size of the field that is too long for the ordinary command, if there is one. */
  public OptionalInt oversizedField() {
    return Chunks.fit(transaction)
        ? OptionalInt.empty()
        : OptionalInt.of(Chunks.largestPart(transaction));
  }

  /**
   * Returns whether this is a token call that is previewed as a custom contract, though the token
   * may be among those that the app has and {@link Trc20Token#known()} lacks. The app cannot be
   * asked.
   */
  public boolean mayShowAsToken() {
    return preview.warnings().contains(DeviceWarning.CUSTOM_CONTRACT)
        && Trc20Call.read(transaction.contract().bytes("data")).isPresent();
  }
}
