package dev.signbridge.bridge.internal.view;

import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The review for people. Only headings and a hash to compare start in the first column, and text
 * from outside is escaped, so it cannot pass for a line of its own.
 */
public final class ReviewText {
  private static final String INDENT = "  ";
  private static final Pattern HASH = Pattern.compile("(0x)?\\p{XDigit}{64}");

  /** Details that go on the line before theirs. All are numbers or SignBridge's own words. */
  private static final Map<String, Set<String>> SHARED_LINES =
      Map.of(
          "chainId", Set.of("type", "nonce"),
          "gasLimit", Set.of("gasPrice", "maxFeePerGas", "maxPriorityFeePerGas"));

  private final Review review;
  private final Style style;
  private final Restatements restatements;
  private final List<String> lines = new ArrayList<>();

  private ReviewText(Review review, Style style) {
    this.review = review;
    this.style = style;
    this.restatements = new Restatements(review);
  }

  public static String of(Review review, Style style) {
    ReviewText text = new ReviewText(review, style);
    review.trustedRoute().ifPresent(text::flag);
    text.whatHappens();
    review.prompts().forEach(text::whatTheDeviceShows);
    review.hotKey().ifPresent(text::noDevice);
    if (review.subject() != Subject.ADDRESS || !review.checks().isEmpty()) {
      text.whatIsProven();
    }
    return String.join("\n", text.lines);
  }

  private void flag(Check route) {
    heading("Trusted route: the bytes do not prove where this money goes");
    caution(route.detail());
  }

  private void whatHappens() {
    heading(
        review.subject() == Subject.TRANSACTION
            ? "What happens on " + review.chain()
            : review.subject() == Subject.ADDRESS
                ? "Approve only if the Ledger shows this address, on " + review.chain()
                : "What this %s says, on %s".formatted(review.subject().noun(), review.chain()));
    Columns table = new Columns();
    for (Output output : review.outputs()) {
      table.add(output.role().id(), amount(output), output.address());
    }
    review
        .fee()
        .ifPresent(
            fee ->
                table.add(
                    fee.isMaximum() ? "fee at most" : "fee", fee.asset().format(fee.amount())));
    review.call().ifPresent(call -> describe(call, table));
    details().forEach((name, value) -> addLines(table, words(name), value));
    review.txid().ifPresent(txid -> table.add("txid", txid));
    table.lines().forEach(line -> lines.add(INDENT + line));
    review.notices().forEach(notice -> caution("Note: " + notice.message()));
  }

  /** Wallets write an allowance with no limit as 2^256 - 1, or a little less. */
  private static String amount(Output output) {
    if (output.role() == Output.Role.DELEGATE) {
      return "full control";
    }
    return output.role() == Output.Role.SPENDER && output.amount().bitLength() >= 256
        ? "unlimited " + output.asset().symbol()
        : output.asset().format(output.amount());
  }

  private Map<String, String> details() {
    Map<String, String> rows = new LinkedHashMap<>();
    String last = "";
    for (Map.Entry<String, String> detail : review.details().entrySet()) {
      if (SHARED_LINES.getOrDefault(last, Set.of()).contains(detail.getKey())) {
        rows.merge(last, ", " + words(detail.getKey()) + " " + detail.getValue(), String::concat);
      } else {
        last = detail.getKey();
        rows.put(last, detail.getValue());
      }
    }
    return rows;
  }

  /** A message keeps its lines, each behind a bar so that none can pass for a row of the review. */
  private void addLines(Columns table, String label, String value) {
    if (review.subject() != Subject.MESSAGE || !value.contains("\n")) {
      table.add(label, value);
      return;
    }
    String[] parts = value.split("\n", -1);
    for (int i = 0; i < parts.length; i++) {
      table.add(i == 0 ? label : "", "| " + parts[i]);
    }
  }

  private void describe(Call call, Columns table) {
    table.add("call", call.protocol() + " " + call.function());
    restatements.termsToShow().forEach((name, value) -> table.add(INDENT + words(name), value));
  }

  private void whatTheDeviceShows(Prompt prompt) {
    Preview preview = prompt.preview();
    String account = prompt.account().map(path -> " for " + path).orElse("");
    heading("What the Ledger shows%s (screens of %s)".formatted(account, preview.app()));
    if (preview.refusal().isPresent()) {
      lines.add(INDENT + style.bad("Nothing: it would refuse."));
      return;
    }
    String subject = review.subject().noun();
    String shown = review.subject() == Subject.TRANSACTION ? "recipients and amounts" : subject;
    switch (preview.mode()) {
      case CLEAR -> lines.add(INDENT + style.good("clear: it shows the %s.".formatted(shown)));
      case BLIND ->
          caution("blind: only the hash binds this %s. Compare all of it.".formatted(subject));
      case OPAQUE ->
          lines.add(
              INDENT
                  + style.bad("opaque: nothing on the device binds this %s.".formatted(subject)));
    }
    preview
        .settings()
        .forEach(setting -> caution("Needs the app's setting \"" + setting.label() + "\"."));
    preview
        .warnings()
        .forEach(warning -> caution("Warning " + warning.id() + ": " + warning.meaning()));
    fields(preview);
  }

  private void noDevice(Check hotKey) {
    heading("What the Ledger shows");
    lines.add(INDENT + style.bad(SafeText.escape("Nothing. " + hotKey.detail())));
  }

  private void fields(Preview preview) {
    Columns table = new Columns();
    preview.fields().forEach(field -> table.add(field.label(), field.value()));
    List<String> rows = table.lines();
    for (int i = 0; i < rows.size(); i++) {
      DeviceField field = preview.fields().get(i);
      if (preview.mode() == Mode.BLIND && isHashToCompare(field.value())) {
        lines.add(INDENT + SafeText.escape(field.label()));
        lines.add(style.strong(field.value()));
      } else {
        lines.add(INDENT + rows.get(i));
      }
    }
  }

  /** Typed data chooses its own labels and values, which may look just like the device's hashes. */
  private boolean isHashToCompare(String value) {
    return review.subject() == Subject.TYPED_DATA
        ? Stream.of("domainHash", "messageHash").map(review.details()::get).anyMatch(value::equals)
        : HASH.matcher(value).matches();
  }

  private void whatIsProven() {
    heading("What is proven");
    List<Check> restated = review.checks().stream().filter(restatements::isRestatement).toList();
    if (!restated.isEmpty()) {
      String claims = String.join(", ", restated.stream().map(Check::claim).distinct().toList());
      lines.add(INDENT + style.good("proven ") + "  " + SafeText.escape("as requested: " + claims));
    }
    for (Check check : review.checks()) {
      if (restated.contains(check)) {
        continue;
      }
      String result =
          switch (check.result()) {
            case PROVEN -> style.good("proven ");
            case TRUSTED -> style.caution("trusted");
            case FAILED -> style.bad("failed ");
          };
      lines.add(INDENT + result + "  " + SafeText.escape(check.claim() + ": " + check.detail()));
    }
    if (review.checks().isEmpty()) {
      lines.add(INDENT + "No claims came with these bytes, so compare them with what you meant.");
    }
  }

  private void heading(String text) {
    if (!lines.isEmpty()) {
      lines.add("");
    }
    lines.add(style.strong(SafeText.escape(text)));
  }

  private void caution(String text) {
    lines.add(INDENT + style.caution(SafeText.escape(text)));
  }

  private static String words(String camelCase) {
    return camelCase.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
  }
}
