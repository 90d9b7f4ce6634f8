package dev.signbridge.ledger.tron;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.tron.internal.Protocol;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The screens of app 0.7.1 for the ordinary command, on the models with two buttons. */
final class Screens {
  private static final int TRX_DECIMALS = 6;
  private static final int SHORT_ADDRESS_END = 5;
  private static final int MAX_VOTE_DIGITS = 13;
  private static final int TRON_POWER = 2;

  private final TronTransaction transaction;
  private final Contract contract;
  private final boolean truncates;
  private final List<DeviceField> fields = new ArrayList<>();
  private final List<DeviceWarning> warnings = new ArrayList<>();
  private final Set<AppSetting> settings = EnumSet.noneOf(AppSetting.class);
  private final Set<String> unshown = new LinkedHashSet<>();
  private boolean showsHash;

  Screens(TronTransaction transaction, boolean truncates) {
    this.transaction = transaction;
    this.contract = transaction.contract();
    this.truncates = truncates;
    showContract();
    if (!transaction.memo().isEmpty()) {
      warnings.add(DeviceWarning.DATA_PRESENT);
      settings.add(AppSetting.TRANSACTION_DATA);
    }
  }

  static DeviceField hash(TronTransaction transaction) {
    return new DeviceField("Hash", transaction.txid().toHex().toUpperCase(Locale.ROOT));
  }

  Preview preview() {
    Mode mode = showsHash ? Mode.BLIND : unshown.isEmpty() ? Mode.CLEAR : Mode.OPAQUE;
    return Preview.showing(Protocol.APP, mode, fields, warnings, settings);
  }

  /** Returns the terms that no screen binds. A hash binds them all. */
  List<String> unshown() {
    return showsHash ? List.of() : List.copyOf(unshown);
  }

  private void showContract() {
    switch (contract.type()) {
      case TRANSFER -> payment(trx("amount"), "TRX", "To", contract.address("to_address"));
      case TRANSFER_ASSET ->
          payment(units("amount"), token("asset_name"), "To", contract.address("to_address"));
      case TRIGGER_SMART_CONTRACT -> call();
      case VOTE_WITNESS -> votes();
      case FREEZE_BALANCE -> freeze(receiverOrOwner());
      case FREEZE_BALANCE_V2 -> freeze(contract.owner());
      case UNFREEZE_BALANCE -> resource("Resource").show("Delegated To", receiverOrOwner()).from();
      case UNFREEZE_BALANCE_V2 ->
          resource("Resource")
              .show("Amount", trx("unfreeze_balance"))
              .show("Unfreeze To", contract.owner())
              .from();
      case DELEGATE_RESOURCE -> delegate();
      case UNDELEGATE_RESOURCE ->
          resource("Resource")
              .show("Amount", trx("balance"))
              .show("Undelegate To", owner())
              .show("Undelegate From", contract.address("receiver_address"));
      case WITHDRAW_BALANCE, WITHDRAW_EXPIRE_UNFREEZE -> from();
      case EXCHANGE_CREATE ->
          show("Token 1", token("first_token_id"))
              .show("Amount 1", tokenAmount("first_token_id", "first_token_balance"))
              .show("Token 2", token("second_token_id"))
              .show("Amount 2", tokenAmount("second_token_id", "second_token_balance"))
              .from();
      case EXCHANGE_INJECT -> liquidity("inject");
      case EXCHANGE_WITHDRAW -> liquidity("withdraw");
      case EXCHANGE_TRANSACTION ->
          show("Exchange ID", units("exchange_id"))
              .show("Token pair", token("token_id") + " ->")
              .show("Amount", units("quant"))
              .show("Expected", units("expected"))
              .from();
      case ACCOUNT_UPDATE,
          ACCOUNT_PERMISSION_UPDATE,
          PROPOSAL_CREATE,
          PROPOSAL_APPROVE,
          PROPOSAL_DELETE ->
          onlyHash();
      case ACCOUNT_CREATE, CANCEL_ALL_UNFREEZE_V2 ->
          throw new IllegalArgumentException("The app has no screens for " + contract.type());
    }
  }

  private void payment(String amount, String token, String partyLabel, TronAddress party) {
    show("Amount", amount).show("Token", token).from().show(partyLabel, party);
  }

  private void call() {
    Bytes data = contract.bytes("data");
    Optional<Trc20Token> token = Trc20Token.at(contract.address("contract_address"));
    Optional<Trc20Call> call = Trc20Call.read(data);
    if (token.isPresent() && call.isPresent()) {
      payment(
          Decimals.format(call.get().amount(), token.get().decimals()),
          token.get().symbol(),
          call.get().method() == Trc20Call.Method.TRANSFER ? "To" : "Allow",
          call.get().party());
      hideIf(contract.number("call_value") > 0, "the TRX paid with the call");
      hideIf(!call.get().isSpeltBy(data), "the bytes before the address");
    } else {
      customCall(data);
    }
    hideIf(contract.number("call_token_value") > 0, "the TRC-10 tokens paid with the call");
  }

  private void customCall(Bytes data) {
    boolean pays = contract.number("call_value") > 0;
    show("Contract", contract.address("contract_address"))
        .show(
            "Selector",
            data.isEmpty() ? "00000000" : data.slice(0, Trc20Call.SELECTOR_SIZE).toHex())
        .show("Pay Token", pays ? "TRX" : "-")
        .show("Call Amount", pays ? trx("call_value") : "0")
        .from();
    warnings.add(DeviceWarning.CUSTOM_CONTRACT);
    settings.add(AppSetting.CUSTOM_CONTRACTS);
    unshown.add("the call's arguments");
  }

  private void votes() {
    for (Message vote : contract.message().messages("votes")) {
      String count = amount(vote.number("vote_count"), 0);
      show(shortened(vote.address("vote_address")), count.length() > MAX_VOTE_DIGITS ? "" : count);
      unshown.add("the candidates' full addresses");
    }
    from();
  }

  private void freeze(TronAddress receiver) {
    resource("Gain").show("Amount", trx("frozen_balance")).show("Freeze To", receiver).from();
  }

  private void delegate() {
    resource("Resource")
        .show("Amount", trx("balance"))
        .show("Is Lock", contract.number("lock") == 0 ? "False" : "True")
        .show("Delegate To", contract.address("receiver_address"))
        .from();
    hideIf(contract.number("lock") != 0 && contract.number("lock_period") > 0, "the lock period");
  }

  private void liquidity(String action) {
    show("Action", action)
        .show("Exchange ID", units("exchange_id"))
        .show("Token name", token("token_id"))
        .show("Amount", tokenAmount("token_id", "quant"))
        .from();
  }

  private void onlyHash() {
    fields.add(hash(transaction));
    from();
    settings.add(AppSetting.SIGN_BY_HASH);
    showsHash = true;
  }

  private Screens resource(String label) {
    hideIf(
        contract.number("resource") == TRON_POWER,
        "the resource, which is TRON_POWER and not Energy");
    return show(label, contract.number("resource") == 0 ? "Bandwidth" : "Energy");
  }

  private Screens from() {
    return show("From Address", owner());
  }

  private Screens show(String label, TronAddress address) {
    return show(label, spell(address));
  }

  private Screens show(String label, String value) {
    fields.add(new DeviceField(label, value));
    return this;
  }

  private void hideIf(boolean isHidden, String term) {
    if (isHidden) {
      unshown.add(term);
    }
  }

  private String owner() {
    int permission = transaction.permissionId();
    return (permission == 0 ? "" : "P" + permission + " -") + spell(contract.owner());
  }

  private TronAddress receiverOrOwner() {
    return contract.message().has("receiver_address")
        ? contract.address("receiver_address")
        : contract.owner();
  }

  private String spell(TronAddress address) {
    hideIf(truncates, "full addresses, while its setting \"Truncate Address\" is on");
    return truncates ? shortened(address) : address.toString();
  }

  private static String shortened(TronAddress address) {
    String full = address.toString();
    return full.substring(0, SHORT_ADDRESS_END)
        + "..."
        + full.substring(full.length() - SHORT_ADDRESS_END);
  }

  private String token(String name) {
    return contract.text(name).equals("_") ? "TRX" : contract.text(name);
  }

  private String tokenAmount(String token, String name) {
    return token(token).equals("TRX") ? trx(name) : units(name);
  }

  private String trx(String name) {
    return amount(contract.number(name), TRX_DECIMALS);
  }

  private String units(String name) {
    return amount(contract.number(name), 0);
  }

  /** The app trims trailing zeros from every 64-bit amount but zero. */
  private static String amount(long value, int decimals) {
    return value == 0
        ? "0." + "0".repeat(decimals)
        : Decimals.format(BigInteger.valueOf(value), decimals);
  }
}
