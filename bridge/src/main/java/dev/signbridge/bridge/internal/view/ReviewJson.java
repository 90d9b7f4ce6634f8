package dev.signbridge.bridge.internal.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import java.util.List;

/** The JSON of a review. Amounts are decimal strings in base units. */
public final class ReviewJson {
  private ReviewJson() {}

  public static ObjectNode of(Review review) {
    ObjectNode json = Json.object().put("chain", review.chain()).put("mode", review.mode().id());
    json.put("subject", review.subject().id());
    ArrayNode outputs = json.putArray("outputs");
    review.outputs().forEach(output -> outputs.add(output(output)));
    review
        .fee()
        .ifPresent(
            fee ->
                json.put("fee", fee.amount().toString())
                    .put("feeAsset", fee.asset().symbol())
                    .put("feeDecimals", fee.asset().decimals().orElseThrow())
                    .put("feeIsMaximum", fee.isMaximum()));
    review.txid().ifPresent(txid -> json.put("txid", txid));
    review.signingHash().ifPresent(hash -> json.put("signingHash", hash));
    review.call().ifPresent(call -> json.set("call", call(call)));
    review.details().forEach(json.putObject("details")::put);
    putScreens(json, review.deviceFields(), review.deviceWarnings());
    ArrayNode settings = json.putArray("requiredSettings");
    review.requiredSettings().forEach(setting -> settings.add(setting.id()));
    ArrayNode prompts = json.putArray("prompts");
    review.prompts().forEach(prompt -> prompts.add(prompt(prompt)));
    ArrayNode checks = json.putArray("checks");
    for (Check check : review.checks()) {
      checks
          .addObject()
          .put("claim", check.claim())
          .put("result", check.result().id())
          .put("detail", check.detail());
    }
    ArrayNode notices = json.putArray("notices");
    for (Notice notice : review.notices()) {
      notices.addObject().put("code", notice.code()).put("message", notice.message());
    }
    return json.put("needsRiskAcceptance", review.isRisky());
  }

  public static ObjectNode of(SignResult result) {
    ObjectNode json = of(result.review());
    result.txid().ifPresent(txid -> json.put("txid", txid));
    result.signedTransaction().ifPresent(hex -> json.put("signedTransaction", hex));
    result.psbt().ifPresent(psbt -> json.put("psbt", psbt));
    result.signature().ifPresent(signature -> json.put("signature", signature));
    if (result.psbt().isPresent()) {
      ArrayNode left = json.putArray("unsignedInputs");
      result
          .unsignedInputs()
          .forEach((index, reason) -> left.addObject().put("index", index).put("reason", reason));
    }
    return json;
  }

  public static ObjectNode output(Output output) {
    ObjectNode json =
        Json.object()
            .put("address", output.address())
            .put("amount", output.amount().toString())
            .put("asset", output.asset().symbol())
            .put("role", output.role().id());
    output.asset().decimals().ifPresent(decimals -> json.put("decimals", decimals));
    output.asset().contract().ifPresent(contract -> json.put("contract", contract));
    return json;
  }

  private static ObjectNode call(Call call) {
    ObjectNode json =
        Json.object().put("protocol", call.protocol()).put("function", call.function());
    call.terms().forEach(json::put);
    return json;
  }

  private static ObjectNode prompt(Prompt prompt) {
    Preview preview = prompt.preview();
    ObjectNode json =
        Json.object().put("app", preview.app().toString()).put("mode", preview.mode().id());
    prompt.account().ifPresent(path -> json.put("account", path.toString()));
    putScreens(json, preview.fields(), preview.warnings());
    return json;
  }

  private static void putScreens(
      ObjectNode json, List<DeviceField> fields, List<DeviceWarning> warnings) {
    ArrayNode shown = json.putArray("deviceFields");
    fields.forEach(
        field -> shown.addObject().put("label", field.label()).put("value", field.value()));
    ArrayNode raised = json.putArray("deviceWarnings");
    warnings.forEach(warning -> raised.add(warning.id()));
  }
}
