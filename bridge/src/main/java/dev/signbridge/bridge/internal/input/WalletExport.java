package dev.signbridge.bridge.internal.input;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a wallet's export says.
 *
 * @param proofs each seed's proof of registration, under the id of the policy that it is for
 */
public record WalletExport(
    Descriptor descriptor,
    Optional<String> name,
    Optional<String> network,
    Map<String, Map<String, String>> proofs) {
  private static final int MAX_DESCRIPTORS = 100;

  public static WalletExport parse(String text) {
    String content = text.strip();
    if (content.matches("(?s)(\\{|\\[\\s*[{\"\\]]).*")) {
      return ofJson(Json.parse(content));
    }
    List<String> words =
        content
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .flatMap(Pattern.compile("\\s+")::splitAsStream)
            .limit(MAX_DESCRIPTORS + 1)
            .toList();
    Descriptor descriptor =
        !words.isEmpty() && words.get(0).contains("@")
            ? Descriptor.of(words.get(0), words.subList(1, words.size()))
            : descriptors(words);
    return new WalletExport(descriptor, Optional.empty(), Optional.empty(), Map.of());
  }

  private static WalletExport ofJson(JsonNode json) {
    Descriptor descriptor =
        text(json, "template", "descriptor_template")
            .map(
                template ->
                    Descriptor.of(
                        template, strings(json.path(json.has("keys") ? "keys" : "keys_info"))))
            .orElseGet(() -> descriptors(descriptorsIn(json).toList()));
    Map<String, String> proofs = new TreeMap<>();
    json.path("proofs")
        .properties()
        .forEach(proof -> proofs.put(proof.getKey(), proof.getValue().asText()));
    return new WalletExport(
        descriptor,
        text(json, "name", "label", "wallet_name"),
        text(json, "network").map(name -> name.equals("bitcoin") ? "mainnet" : name),
        Map.of(text(json, "id").orElse(""), proofs));
  }

  /** Core lists descriptors and marks those of change, and Liana lists accounts. */
  private static Stream<String> descriptorsIn(JsonNode json) {
    if (json.isTextual()) {
      return Stream.of(json.asText());
    }
    if (json.isArray()) {
      boolean anyActive = json.valueStream().anyMatch(WalletExport::isActive);
      return json.valueStream()
          .filter(entry -> !anyActive || isActive(entry))
          .sorted(Comparator.comparing(entry -> entry.path("internal").asBoolean()))
          .flatMap(WalletExport::descriptorsIn);
    }
    return Stream.of(
            "descriptor", "desc", "recv_descriptor", "change_descriptor", "descriptors", "accounts")
        .filter(json::has)
        .flatMap(field -> descriptorsIn(json.path(field)));
  }

  private static boolean isActive(JsonNode entry) {
    return entry.path("active").asBoolean();
  }

  private static Descriptor descriptors(List<String> texts) {
    if (texts.isEmpty()
        || texts.size() > MAX_DESCRIPTORS
        || !texts.stream().allMatch(text -> text.contains("("))) {
      throw new SignBridgeException(
          ErrorCode.UNKNOWN_FORMAT,
          "The input is neither one wallet's descriptors nor a template with its keys.",
          "Export the wallet as an output descriptor, with no space or line break inside it.");
    }
    return Descriptor.parse(texts);
  }

  private static List<String> strings(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }

  private static Optional<String> text(JsonNode json, String... fields) {
    return Stream.of(fields)
        .map(json::path)
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .filter(value -> !value.isEmpty())
        .findFirst();
  }
}
