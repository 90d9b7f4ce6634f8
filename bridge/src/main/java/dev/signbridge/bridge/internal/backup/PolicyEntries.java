package dev.signbridge.bridge.internal.backup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.policies.Policy;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Wallet policies in a backup. The id covers the name, the template and the keys, so damage to any
 * shows.
 */
public final class PolicyEntries {
  private PolicyEntries() {}

  /** Returns the keys that {@code policy show} prints too. */
  public static ObjectNode write(Policy policy) {
    ObjectNode json =
        Json.object()
            .put("name", policy.name())
            .put("network", policy.network())
            .put("id", policy.id())
            .put("template", policy.template());
    policy.keys().forEach(json.putArray("keys")::add);
    policy.proofs().forEach(json.putObject("proofs")::put);
    return json;
  }

  static Policy read(JsonNode json) {
    Fields fields = Fields.of(json, "name", "network", "id", "template", "keys", "proofs");
    if (!json.path("proofs").isObject()) {
      throw Fields.invalid("The object \"proofs\" is missing.");
    }
    Map<String, String> proofs = new TreeMap<>();
    json.path("proofs")
        .forEachEntry(
            (seed, hmac) ->
                proofs.put(
                    AccountEntries.fingerprint(seed).toHex(),
                    Fields.text(hmac, "proofs").toLowerCase(Locale.ROOT)));
    Policy policy =
        new Policy(
            fields.text("name"),
            fields.text("network"),
            fields.text("template"),
            fields.list("keys", key -> Fields.text(key, "keys")),
            proofs);
    if (!policy.id().equalsIgnoreCase(fields.text("id"))) {
      throw Fields.invalid(
          "The name, the template or a key is not the one that the id and the proofs are for.");
    }
    return policy;
  }
}
