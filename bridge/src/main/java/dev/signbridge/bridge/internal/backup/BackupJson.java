package dev.signbridge.bridge.internal.backup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.input.PayloadDecoder;

/** The backup file. Later releases must go on reading every version. */
public final class BackupJson {
  public static final int MAX_BYTES = 4 << 20;

  private static final String FORMAT = "signbridge-backup";
  private static final int VERSION = 1;

  private BackupJson() {}

  public static ObjectNode write(Backup backup) {
    ObjectNode json = Json.object().put("format", FORMAT).put("version", VERSION);
    backup.accounts().stream().map(AccountEntries::write).forEach(json.putArray("accounts")::add);
    backup.policies().stream().map(PolicyEntries::write).forEach(json.putArray("policies")::add);
    return json;
  }

  public static Backup read(byte[] content) {
    if (content.length > MAX_BYTES) {
      throw new SignBridgeException(
          ErrorCode.INPUT_TOO_LARGE,
          "The backup is larger than the limit of 4 MiB.",
          "Check that this is the right file.");
    }
    JsonNode json =
        PayloadDecoder.json(content)
            .filter(found -> found.path("format").asText().equals(FORMAT))
            .orElseThrow(
                () ->
                    Fields.invalid(
                        "This is not a SignBridge backup, which is a JSON object whose format is \"%s\"."
                            .formatted(FORMAT)));
    requireKnown(json.path("version"));
    Fields fields = Fields.of(json, "format", "version", "accounts", "policies");
    return new Backup(
        fields.list("accounts", AccountEntries::read),
        fields.list("policies", PolicyEntries::read));
  }

  private static void requireKnown(JsonNode version) {
    if (!version.canConvertToExactIntegral() || !version.canConvertToInt() || version.asInt() < 1) {
      throw Fields.invalid("The backup's version is missing, or is not a whole number from 1.");
    }
    if (version.asInt() > VERSION) {
      throw new SignBridgeException(
          ErrorCode.STORAGE_TOO_NEW,
          "The backup has version %d, and this release reads up to %d."
              .formatted(version.asInt(), VERSION),
          "Update SignBridge. Nothing was restored.");
    }
  }
}
