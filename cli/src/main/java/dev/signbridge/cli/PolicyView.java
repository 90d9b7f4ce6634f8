package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.backup.PolicyEntries;
import dev.signbridge.bridge.internal.view.Columns;
import dev.signbridge.bridge.policies.Policy;
import java.util.List;

/** Wallet policies as the commands print them. */
final class PolicyView {
  private PolicyView() {}

  /** Returns a document that {@code policy import} reads back, proofs included. */
  static ObjectNode json(Policy policy) {
    return PolicyEntries.write(policy)
        .put("descriptor", policy.descriptor())
        .put("receiveDescriptor", policy.descriptor(false))
        .put("changeDescriptor", policy.descriptor(true))
        .put("firstAddress", policy.address(false, 0))
        .put("testSeed", policy.hasTestSeedKey());
  }

  static void print(Policy policy, Printer printer) {
    Columns table = new Columns();
    table.add("name", policy.name());
    table.add("network", policy.network());
    table.add("id", policy.id());
    table.add("template", policy.template());
    for (int i = 0; i < policy.keys().size(); i++) {
      table.add("key @" + i, policy.keys().get(i));
    }
    table.add("state", state(policy));
    table.add("first address", policy.address(false, 0) + label(policy));
    table.add("descriptor", policy.descriptor());
    printer.result(json(policy), table.lines());
  }

  static void print(List<Policy> policies, Printer printer) {
    ObjectNode document = Json.object();
    ArrayNode listed = document.putArray("policies");
    Columns table = new Columns();
    for (Policy policy : policies) {
      listed.add(json(policy));
      table.add(policy.name(), policy.network(), state(policy), policy.template() + label(policy));
    }
    printer.result(document, table.lines());
  }

  static String label(Policy policy) {
    return policy.hasTestSeedKey()
        ? " (with a key of the public test seed, which anyone can use)"
        : "";
  }

  private static String state(Policy policy) {
    return policy.proofs().isEmpty()
        ? "not registered"
        : "registered by " + String.join(", ", policy.proofs().keySet());
  }
}
