package dev.signbridge.ledger.btc;

import static java.util.stream.Collectors.toSet;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.ledger.btc.internal.descriptor.KeyInfo;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Predicts what the app shows on a Nano S+ for a request that it accepts. */
final class Screens {
  static final AppInfo APP = new AppInfo("Bitcoin", "2.4.6");

  /** Beyond this many outputs the app streams them, under another label. A Nano X holds eight. */
  private static final int MAX_OUTPUTS_AT_ONCE = 16;

  private static final long HIGH_FEE_MIN_INPUTS = 100_000;
  private static final int DECIMALS = 8;

  private Screens() {}

  static Preview predict(SigningRequest request) {
    Network network = request.wallet().network().onDevice();
    return Preview.showing(
        new AppInfo(network.appName(), APP.version()),
        signsEveryOutput(request) ? Mode.CLEAR : Mode.OPAQUE,
        fields(request, network),
        warnings(request),
        Set.of());
  }

  static Preview registration(PolicyAccount account, Bytes seed) {
    List<DeviceField> fields = new ArrayList<>();
    fields.add(new DeviceField("Account name", account.name()));
    fields.add(new DeviceField("Wallet policy", account.policy().template()));
    List<KeyInfo> keys = account.descriptor().keys();
    for (int i = 0; i < keys.size(); i++) {
      String foreign = keys.get(i).isUnspendable() ? "Dummy" : "Their";
      fields.add(
          new DeviceField(
              (keys.get(i).isOf(seed) ? "Our" : foreign) + " key@" + i, keys.get(i).toString()));
    }
    return plain(account, fields);
  }

  static Preview address(PolicyAccount account, String address) {
    return plain(
        account,
        List.of(
            new DeviceField("Address", address), new DeviceField("Account name", account.name())));
  }

  private static Preview plain(PolicyAccount account, List<DeviceField> fields) {
    return Preview.showing(
        new AppInfo(account.descriptor().network().appName(), APP.version()),
        Mode.CLEAR,
        fields,
        List.of(),
        Set.of());
  }

  private static List<DeviceField> fields(SigningRequest request, Network network) {
    List<PsbtOutput> listed = request.listedOutputs();
    List<DeviceField> fields = new ArrayList<>();
    request.policy().ifPresent(policy -> fields.add(new DeviceField("From", policy.name())));
    if (listed.isEmpty()) {
      fields.add(new DeviceField("Amount", amount(0, network) + " (self-transfer)"));
    }
    for (int i = 0; i < listed.size(); i++) {
      if (listed.size() > 1) {
        fields.add(new DeviceField("Transaction output", (i + 1) + " of " + listed.size()));
      }
      fields.add(new DeviceField("Amount", amount(listed.get(i).amount(), network)));
      fields.add(
          new DeviceField(
              listed.size() > MAX_OUTPUTS_AT_ONCE ? "Address" : "To",
              ScriptText.of(listed.get(i).script(), network).orElseThrow()));
    }
    fields.add(new DeviceField("Fees", amount(request.psbt().fee().orElseThrow(), network)));
    return fields;
  }

  private static List<DeviceWarning> warnings(SigningRequest request) {
    Psbt psbt = request.psbt();
    List<PsbtInput> own = request.inputs();
    List<DeviceWarning> warnings = new ArrayList<>();
    if (!own.stream().map(SighashScope::of).allMatch(SighashScope::coversEverything)) {
      warnings.add(DeviceWarning.NON_DEFAULT_SIGHASH);
    }
    if (own.size() < psbt.inputs().size()) {
      warnings.add(DeviceWarning.EXTERNAL_INPUTS);
    }
    if (request.type() != AddressType.TAPROOT
        && !own.stream().allMatch(PsbtInput::hasPreviousTransaction)) {
      warnings.add(DeviceWarning.UNVERIFIED_INPUTS);
    }
    long fee = psbt.fee().orElseThrow();
    long inputs = fee + psbt.outputs().stream().mapToLong(PsbtOutput::amount).sum();
    if (10 * fee >= inputs && inputs > HIGH_FEE_MIN_INPUTS) {
      warnings.add(DeviceWarning.HIGH_FEE);
    }
    return warnings;
  }

  /** The screens bind nothing if a signature leaves an output free to be replaced. */
  private static boolean signsEveryOutput(SigningRequest request) {
    Set<SighashScope.Outputs> scopes =
        request.inputs().stream().map(input -> SighashScope.of(input).outputs()).collect(toSet());
    // Such an input can be lifted out with its own output, leaving the others behind.
    boolean separable =
        request.psbt().outputs().size() > 1
            && request.inputs().stream()
                .map(SighashScope::of)
                .anyMatch(new SighashScope(SighashScope.Outputs.SINGLE, true)::equals);
    return !separable
        && !scopes.contains(SighashScope.Outputs.NONE)
        && (!scopes.contains(SighashScope.Outputs.SINGLE)
            || request.psbt().outputs().stream()
                .allMatch(output -> request.inputKeys().containsKey(output.index())));
  }

  private static String amount(long satoshis, Network network) {
    return Decimals.format(BigInteger.valueOf(satoshis), DECIMALS) + " " + network.ticker();
  }
}
