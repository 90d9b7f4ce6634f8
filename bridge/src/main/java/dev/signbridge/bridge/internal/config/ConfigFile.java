package dev.signbridge.bridge.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.input.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code config.toml} as editors save it. */
record ConfigFile(Path file) {
  private static final int MAX_BYTES = 1 << 20;

  /** What editors and browsers make of the name, and what people guess. A backup's is not here. */
  private static final Pattern MISNAMED =
      Pattern.compile(
          "(?i)\\.?(config(uration)?|rules|settings|signbridge)( ?\\(\\d+\\))?(\\.(toml|txt|rtf))+");

  private static final Pattern BARE_WORD =
      Pattern.compile("(?m)^[ \\t]*+([\\w.-]++)[ \\t]*+=[ \\t]*+([A-Za-z]++)[ \\t]*+(#.*)?$");

  private static final Pattern CURLY_QUOTE = Pattern.compile("(?m)^[^#\\n]*[\u2018-\u201e]");
  private static final Pattern ODD_SPACE =
      Pattern.compile("(?m)^[^#\\n]*[\u00a0\u200b\u202f\u3000\ufeff]");

  /** Returns the top table, which is empty if there is no file. */
  Table read() {
    // A file that is out of reach is not absent: the defaults would send txids to a public service.
    if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
      requireNoneMisnamed();
      return new Table(file, "", Json.object());
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(MAX_BYTES + 1);
      if (content.length > MAX_BYTES) {
        throw invalid("it is larger than 1 MiB", "Check that this is the right file.");
      }
      return new Table(file, "", parse(content));
    } catch (IOException e) {
      throw invalid(IoErrors.reason(e), "Make the file readable.");
    }
  }

  /** The owner would believe in rules that nothing reads. */
  private void requireNoneMisnamed() {
    Optional<String> misnamed;
    try (Stream<Path> siblings = Files.list(file.toAbsolutePath().getParent())) {
      misnamed =
          siblings
              .map(path -> String.valueOf(path.getFileName()))
              .filter(this::isMisnamed)
              .sorted()
              .findFirst();
    } catch (IOException | UncheckedIOException noFolder) {
      return;
    }
    if (misnamed.isPresent()) {
      throw invalid(
          "it is missing, and %s beside it would be ignored"
              .formatted(SafeText.quote(misnamed.get(), 80)),
          "Rename that file to %s, or move it away.".formatted(file.getFileName()));
    }
  }

  private boolean isMisnamed(String name) {
    String right = String.valueOf(file.getFileName());
    return !name.equals(right)
        && !name.matches(".*[~#].*")
        && (MISNAMED.matcher(name).matches() || Spelling.isWithin(2, name, right));
  }

  private JsonNode parse(byte[] content) {
    String text;
    try {
      text = SavedText.decode(content);
    } catch (SignBridgeException e) {
      // A Windows code page does no harm while its letters are only in comments.
      JsonNode top = parse(new String(content, UTF_8));
      if (top.toString().indexOf('\ufffd') >= 0) {
        throw invalid(e.getMessage().replaceFirst("\\.$", ""), e.fix());
      }
      return top;
    }
    return parse(text);
  }

  private JsonNode parse(String saved) {
    String text = saved.replaceAll("\r\n?", "\n");
    try {
      return new TomlMapper().readTree(text);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String line = at == null ? "" : " near line " + at.getLineNr();
      throw invalid(
          "it is not valid TOML%s (%s)".formatted(line, e.getOriginalMessage()), syntaxFix(text));
    }
  }

  private static String syntaxFix(String text) {
    for (Matcher word = BARE_WORD.matcher(text); word.find(); ) {
      String value = word.group(2);
      if (!value.matches("true|false")) {
        return "%sThe value of %s must be true, false, or in double quotes."
            .formatted(Spelling.suggestion(value, List.of("true", "false")), word.group(1));
      }
    }
    if (CURLY_QUOTE.matcher(text).find()) {
      return "Replace the curly quotes with straight ones.";
    }
    return ODD_SPACE.matcher(text).find()
        ? "Replace the no-break or invisible spaces, which come with pasted text, with plain ones."
        : "Correct it there.";
  }

  private SignBridgeException invalid(String problem, String fix) {
    return new Table(file, "", Json.object()).invalid(problem, fix);
  }
}
