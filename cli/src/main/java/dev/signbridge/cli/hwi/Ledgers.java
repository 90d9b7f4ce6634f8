package dev.signbridge.cli.hwi;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.usb.LedgerModel;
import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.hwi.ExternalSigner;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the Ledgers that {@code enumerate} lists, and the one that a command is for. */
final class Ledgers {
  private static final String TYPE = "ledger";
  private static final String SIMULATOR = "ledger_nano_s_simulator";
  private static final String USB = "usb";

  /** A device, with the path and the model under which it is listed. */
  private record Listed(String path, String model, ExternalSigner signer) {}

  private final Request request;
  private final Hwi.Surroundings surroundings;
  private final Listener listener;

  Ledgers(Request request, Hwi.Surroundings surroundings, Listener listener) {
    this.request = request;
    this.surroundings = surroundings;
    this.listener = listener;
  }

  /** One device that is locked or busy does not hide the others. */
  List<Members> enumerate() {
    List<Members> entries = new ArrayList<>();
    for (Listed ledger : list()) {
      Members entry =
          new Members()
              .put("type", TYPE)
              .put("model", ledger.model())
              .put("label", null)
              .put("path", ledger.path());
      try {
        entry.put("fingerprint", ledger.signer().fingerprint());
        entries.add(entry.put("needs_pin_sent", false).put("needs_passphrase_sent", false));
      } catch (SignBridgeException e) {
        if (!isMissingEmulator(ledger, e)) {
          entries.add(entry.putAll(new HwiException(e).toJson()));
        }
      }
    }
    return entries;
  }

  ExternalSigner choose() {
    Optional<String> type = request.nonEmpty(Flag.DEVICE_TYPE);
    Optional<String> path = request.nonEmpty(Flag.DEVICE_PATH);
    Optional<String> fingerprint = request.nonEmpty(Flag.FINGERPRINT);
    if (type.isEmpty() && fingerprint.isEmpty()) {
      throw new HwiException(
          HwiCode.NO_DEVICE_TYPE,
          "No device was named. Put -t ledger or -f FINGERPRINT before the command.");
    }
    if (fingerprint.isEmpty() && path.isPresent()) {
      if (!type.orElseThrow().split("_", 2)[0].equalsIgnoreCase(TYPE)) {
        throw new HwiException(
            HwiCode.UNKNOWN_DEVICE_TYPE, "SignBridge speaks only to a Ledger. Use -t ledger.");
      }
      return at(path.get()).signer();
    }
    // The fingerprint wins over a path, which may be out of date, but that is looked at first.
    List<Listed> candidates =
        Stream.concat(
                path.map(this::at).stream(),
                list().stream().filter(ledger -> !path.equals(Optional.of(ledger.path()))))
            .filter(
                ledger ->
                    type.map(wanted -> wanted.equals(TYPE) || wanted.equals(ledger.model()))
                        .orElse(true))
            .toList();
    return fingerprint
        .map(wanted -> holding(wanted, candidates))
        .orElseGet(() -> candidates.stream().findFirst().map(Listed::signer))
        .orElseThrow(
            () ->
                new HwiException(
                    HwiCode.DEVICE_CONN_ERROR,
                    "No Ledger has that fingerprint or type. Plug it in, enter its PIN and its passphrase, and see what enumerate lists."));
  }

  /** A device that cannot say which seed it holds may be the one, so its trouble is reported. */
  private Optional<ExternalSigner> holding(String fingerprint, List<Listed> candidates) {
    Map<Listed, SignBridgeException> silent = new LinkedHashMap<>();
    for (Listed ledger : candidates) {
      try {
        if (ledger.signer().fingerprint().equals(fingerprint)) {
          return Optional.of(ledger.signer());
        }
      } catch (SignBridgeException e) {
        if (e.code() != ErrorCode.DEVICE_ABSENT) {
          silent.put(ledger, e);
        }
      }
    }
    for (Map.Entry<Listed, SignBridgeException> trouble : silent.entrySet()) {
      if (trouble.getValue().code() != ErrorCode.WRONG_APP) {
        throw trouble.getValue();
      }
      ExternalSigner signer = trouble.getKey().signer();
      if (signer.fingerprintInApp().equals(fingerprint)) {
        return Optional.of(signer);
      }
    }
    return Optional.empty();
  }

  private List<Listed> list() {
    if (!surroundings.deviceName().equals(USB)) {
      return List.of(at(surroundings.deviceName()));
    }
    List<Listed> found = new ArrayList<>();
    UsbDevice.attached()
        .forEach(
            ledger ->
                found.add(listed(ledger.path(), model(ledger.model()), USB + ":" + ledger.path())));
    if (request.has(Flag.EMULATORS)) {
      found.add(at(surroundings.emulatorName()));
    }
    return found;
  }

  /** Takes a path from {@code enumerate}, or anything that {@code --device} takes. */
  private Listed at(String name) {
    if (name.startsWith("tcp:") || name.startsWith("virtual")) {
      return listed(name, SIMULATOR, name);
    }
    String path = name.replaceFirst("^usb:", "");
    String model =
        UsbDevice.attached().stream()
            .filter(ledger -> ledger.path().equals(path))
            .map(ledger -> model(ledger.model()))
            .findFirst()
            .orElse(TYPE);
    return listed(path, model, name.equals(USB) ? USB : USB + ":" + path);
  }

  private Listed listed(String path, String model, String name) {
    Device device = surroundings.devices().apply(name);
    return new Listed(
        path,
        model,
        new ExternalSigner(
            device, surroundings.home(), surroundings.environment(), request.network(), listener));
  }

  private static boolean isMissingEmulator(Listed ledger, SignBridgeException failure) {
    return ledger.model().equals(SIMULATOR) && failure.code() == ErrorCode.DEVICE_ABSENT;
  }

  private static String model(LedgerModel model) {
    return model == LedgerModel.UNKNOWN ? TYPE : TYPE + "_" + model.name().toLowerCase(Locale.ROOT);
  }
}
