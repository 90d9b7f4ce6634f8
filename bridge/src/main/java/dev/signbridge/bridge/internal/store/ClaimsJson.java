package dev.signbridge.bridge.internal.store;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Term;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The stored form of claims. Later releases must go on reading it. */
final class ClaimsJson {
  private ClaimsJson() {}

  static String write(Claims claims) {
    ObjectNode json = Json.object().put("maxFee", claims.maxFee().toString());
    ArrayNode outputs = json.putArray("outputs");
    claims.outputs().forEach(output -> outputs.add(ReviewJson.output(output)));
    claims.details().forEach(json.putObject("details")::put);
    ArrayNode terms = json.putArray("terms");
    for (Term term : claims.terms()) {
      terms
          .addObject()
          .put("name", term.name())
          .put("bound", term.bound().name())
          .put("value", term.value())
          .put("wording", term.wording());
    }
    ArrayNode trusted = json.putArray("trusted");
    claims
        .trusted()
        .forEach(
            check -> trusted.addObject().put("claim", check.claim()).put("detail", check.detail()));
    ArrayNode notices = json.putArray("notices");
    claims
        .notices()
        .forEach(
            notice ->
                notices.addObject().put("code", notice.code()).put("message", notice.message()));
    return json.toString();
  }

  static Claims read(String text) {
    JsonNode json = Json.parse(text);
    return new Claims(
        json.required("outputs").valueStream().map(ClaimsJson::output).toList(),
        new BigInteger(text(json, "maxFee")),
        json.required("details")
            .propertyStream()
            .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().asText())),
        json.path("terms").valueStream().map(ClaimsJson::term).toList(),
        json.required("trusted")
            .valueStream()
            .map(check -> Check.trusted(text(check, "claim"), text(check, "detail")))
            .toList(),
        json.required("notices")
            .valueStream()
            .map(notice -> new Notice(text(notice, "code"), text(notice, "message")))
            .toList());
  }

  private static Term term(JsonNode json) {
    return new Term(
        text(json, "name"),
        Term.Bound.valueOf(text(json, "bound")),
        text(json, "value"),
        text(json, "wording"));
  }

  static Output output(JsonNode json) {
    Asset asset =
        new Asset(
            text(json, "asset"),
            json.has("decimals")
                ? OptionalInt.of(json.get("decimals").asInt())
                : OptionalInt.empty(),
            Optional.ofNullable(json.path("contract").textValue()));
    Output.Role role =
        Output.Role.valueOf(text(json, "role").toUpperCase(Locale.ROOT).replace('-', '_'));
    return new Output(text(json, "address"), new BigInteger(text(json, "amount")), asset, role);
  }

  private static String text(JsonNode json, String key) {
    return json.required(key).asText();
  }
}
