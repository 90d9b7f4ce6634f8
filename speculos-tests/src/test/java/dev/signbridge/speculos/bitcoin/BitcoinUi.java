package dev.signbridge.speculos.bitcoin;

import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.harness.Button;
import dev.signbridge.speculos.harness.Page;
import dev.signbridge.testsupport.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two builds of the Bitcoin app. */
public enum BitcoinUi implements AppUi {
  MAINNET("Bitcoin", "bitcoin.elf"),
  TEST("Bitcoin Test", "bitcoin-test.elf");

  private static final Pattern LABEL =
      Pattern.compile(
          "(From|Amount|To|Address|Fees|Transaction output|Path|Public key|Account name"
              + "|Message( content| hash)?|Wallet policy|(Our|Their|Dummy) key@\\d+)( ?\\(\\d+/\\d+\\))?");
  private static final List<String> TRANSACTION_TITLE =
      List.of("Review transaction", "to send bitcoin");
  private static final Map<String, DeviceWarning> WARNINGS =
      Map.of(
          "Unverifiedinputs", DeviceWarning.UNVERIFIED_INPUTS,
          "externalinputs", DeviceWarning.EXTERNAL_INPUTS,
          "Non-defaultsighash", DeviceWarning.NON_DEFAULT_SIGHASH,
          "Highfeeswarning", DeviceWarning.HIGH_FEE);

  private final String app;
  private final String binary;

  BitcoinUi(String app, String binary) {
    this.app = app;
    this.binary = binary;
  }

  static BitcoinUi of(Network network) {
    return network == Network.MAINNET ? MAINNET : TEST;
  }

  @Override
  public String app() {
    return app;
  }

  @Override
  public Path binary() {
    return Needs.ledgerApp(binary);
  }

  @Override
  public boolean isHome(List<String> lines) {
    return lines.get(0).startsWith("Bitcoin");
  }

  /** A streamed review draws From over its title, with no press between them. */
  @Override
  public List<String> visible(List<String> lines) {
    int title = TRANSACTION_TITLE.size();
    return lines.size() > title && lines.subList(0, title).equals(TRANSACTION_TITLE)
        ? lines.subList(title, lines.size())
        : lines;
  }

  @Override
  public Page read(List<String> lines) {
    String text = String.join("", lines).replace(" ", "");
    return switch (text) {
      case "Reviewtransactiontosendbitcoin",
          "Reviewmessage",
          "Securityrisk",
          "Verifybitcoinaddress",
          "Confirmpublickey",
          "Reviewaccounttoregister",
          "Reviewco-signerpublickeys" ->
          Page.TITLE;
      case "Signtransaction",
          "Signmessage",
          "Continueanyway",
          "Confirm",
          "Approvepublickey",
          "Registeraccount" ->
          Page.APPROVE;
      case "Rejecttransaction",
          "Rejectmessage",
          "Backtosafety",
          "Cancel",
          "Reject",
          "Rejectoperation" ->
          Page.REJECT;
      default ->
          warning(text).orElseGet(() -> isField(lines, text) ? Page.field(lines) : Page.IDLE);
    };
  }

  private static Optional<Page> warning(String text) {
    return WARNINGS.entrySet().stream()
        .filter(warning -> text.contains(warning.getKey()))
        .findFirst()
        .map(warning -> new Page.Warning(warning.getValue(), Button.RIGHT));
  }

  /** Some status screens start with a label, as "Public key approved" does. */
  private static boolean isField(List<String> lines, String text) {
    return (lines.size() > 1 || text.equals("Message"))
        && LABEL.matcher(lines.get(0).strip()).matches()
        && !text.matches("(Publickey|Address|Message)(approved|signed|rejected|verif.*)");
  }
}
