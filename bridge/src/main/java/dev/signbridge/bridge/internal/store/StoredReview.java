package dev.signbridge.bridge.internal.store;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Fee;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;

/** The stored form of a whole review. Later releases must go on reading it. */
final class StoredReview {
  private StoredReview() {}

  static String write(Review review) {
    ObjectNode json =
        Json.object().put("chain", review.chain()).put("subject", review.subject().name());
    ArrayNode outputs = json.putArray("outputs");
    review.outputs().forEach(output -> outputs.add(ReviewJson.output(output)));
    review
        .fee()
        .ifPresent(
            fee ->
                json.putObject("fee")
                    .put("amount", fee.amount().toString())
                    .put("asset", fee.asset().symbol())
                    .put("decimals", fee.asset().decimals().orElseThrow())
                    .put("isMaximum", fee.isMaximum()));
    review.txid().ifPresent(txid -> json.put("txid", txid));
    review.signingHash().ifPresent(hash -> json.put("signingHash", hash));
    review
        .call()
        .ifPresent(
            call ->
                call.terms()
                    .forEach(
                        json.putObject("call")
                                .put("protocol", call.protocol())
                                .put("function", call.function())
                                .putObject("terms")
                            ::put));
    review.details().forEach(json.putObject("details")::put);
    ArrayNode prompts = json.putArray("prompts");
    review.prompts().forEach(prompt -> write(prompt, prompts.addObject()));
    ArrayNode checks = json.putArray("checks");
    // The review adds a check of its own for each refusal among its prompts.
    review.checks().stream()
        .filter(
            check -> !(review.deviceWouldRefuse() && check.claim().equals(Review.DEVICE_ACCEPTS)))
        .forEach(
            check ->
                checks
                    .addObject()
                    .put("claim", check.claim())
                    .put("result", check.result().name())
                    .put("detail", check.detail()));
    ArrayNode notices = json.putArray("notices");
    review
        .notices()
        .forEach(
            notice ->
                notices
                    .addObject()
                    .put("code", notice.code())
                    .put("message", notice.message())
                    .put("isRisk", review.risks().contains(notice)));
    return Json.line(json);
  }

  private static void write(Prompt prompt, ObjectNode json) {
    Preview preview = prompt.preview();
    prompt.account().ifPresent(path -> json.put("account", path.toString()));
    json.put("app", preview.app().name())
        .put("version", preview.app().version())
        .put("mode", preview.mode().name());
    ArrayNode fields = json.putArray("fields");
    preview
        .fields()
        .forEach(
            field -> fields.addObject().put("label", field.label()).put("value", field.value()));
    preview.warnings().stream().map(Enum::name).forEach(json.putArray("warnings")::add);
    preview.settings().stream().map(Enum::name).forEach(json.putArray("settings")::add);
    preview
        .refusal()
        .ifPresent(
            refusal ->
                json.putObject("refusal")
                    .put("reason", refusal.reason())
                    .put("fix", refusal.fix()));
  }

  static Review read(String stored) {
    JsonNode json = Json.parse(stored);
    Review.Builder review =
        Review.builder(text(json, "chain")).subject(Subject.valueOf(text(json, "subject")));
    json.required("outputs").forEach(output -> review.add(ClaimsJson.output(output)));
    json.optional("fee")
        .ifPresent(
            fee ->
                review.fee(
                    new Fee(
                        new BigInteger(text(fee, "amount")),
                        Asset.coin(text(fee, "asset"), fee.required("decimals").asInt()),
                        fee.required("isMaximum").asBoolean())));
    json.optional("txid").map(JsonNode::asText).ifPresent(review::txid);
    json.optional("signingHash").map(JsonNode::asText).ifPresent(review::signingHash);
    json.optional("call")
        .ifPresent(
            call ->
                review.call(
                    new Call(
                        text(call, "protocol"),
                        text(call, "function"),
                        texts(call.required("terms")))));
    texts(json.required("details")).forEach(review::detail);
    json.required("prompts").forEach(prompt -> review.add(prompt(prompt)));
    for (JsonNode check : json.required("checks")) {
      review.add(
          new Check(
              text(check, "claim"),
              Check.Result.valueOf(text(check, "result")),
              text(check, "detail")));
    }
    for (JsonNode notice : json.required("notices")) {
      Notice read = new Notice(text(notice, "code"), text(notice, "message"));
      if (notice.required("isRisk").asBoolean()) {
        review.risk(read);
      } else {
        review.add(read);
      }
    }
    return review.build();
  }

  private static Prompt prompt(JsonNode json) {
    return new Prompt(
        json.optional("account").map(path -> KeyPath.parse(path.asText())),
        new Preview(
            new AppInfo(text(json, "app"), text(json, "version")),
            Mode.valueOf(text(json, "mode")),
            json.required("fields")
                .valueStream()
                .map(field -> new DeviceField(text(field, "label"), text(field, "value")))
                .toList(),
            json.required("warnings")
                .valueStream()
                .map(name -> DeviceWarning.valueOf(name.asText()))
                .toList(),
            json.required("settings")
                .valueStream()
                .map(name -> AppSetting.valueOf(name.asText()))
                .collect(toSet()),
            json.optional("refusal")
                .map(
                    refusal ->
                        new Preview.Refusal(text(refusal, "reason"), text(refusal, "fix")))));
  }

  private static Map<String, String> texts(JsonNode object) {
    Map<String, String> texts = new LinkedHashMap<>();
    object.forEachEntry((name, value) -> texts.put(name, value.asText()));
    return texts;
  }

  private static String text(JsonNode json, String key) {
    return json.required(key).asText();
  }
}
