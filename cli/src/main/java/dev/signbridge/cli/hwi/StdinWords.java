package dev.signbridge.cli.hwi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.internal.IoErrors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;

/** Reads the arguments of {@code --stdin}: lines up to an empty one, each quoted as for a shell. */
final class StdinWords {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_WORDS = 1_000;

  private StdinWords() {}

  /** Stops at the empty line, since a caller may keep the pipe open until it has the reply. */
  static List<String> read(InputStream in) {
    List<String> words = new ArrayList<>();
    try {
      int room = MAX_BYTES;
      for (String line = readLine(in, room); !line.isEmpty(); line = readLine(in, room)) {
        room -= line.length();
        split(line, words);
      }
    } catch (CharacterCodingException e) {
      throw unreadable("is not UTF-8. Send it in that encoding");
    } catch (IOException e) {
      throw unreadable("cannot be read: %s. Check what feeds it".formatted(IoErrors.reason(e)));
    }
    return words;
  }

  private static String readLine(InputStream in, int room) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
      if (line.size() >= room) {
        throw unreadable("is larger than the limit of 16 MiB. Split the payment");
      }
      line.write(next);
    }
    String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(line.toByteArray())).toString();
    return text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
  }

  /** As Python's shlex does: nothing is expanded, and # starts no comment. */
  private static void split(String line, List<String> words) {
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (quote == 0 && " \t\r".indexOf(next) >= 0) {
        if (inWord) {
          add(word, words);
        }
        word.setLength(0);
        inWord = false;
        continue;
      }
      inWord = true;
      if (next == '\\' && quote != '\'') {
        if (i + 1 == line.length()) {
          throw unreadable("has a line that ends in a backslash. Double it, or remove it");
        }
        boolean escapes = quote == 0 || "\"\\".indexOf(line.charAt(i + 1)) >= 0;
        word.append(escapes ? line.charAt(++i) : next);
      } else if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
        quote = quote == 0 ? next : 0;
      } else {
        word.append(next);
      }
    }
    if (quote != 0) {
      throw unreadable("has a quote that is not closed on its line. In a path, write h for '");
    }
    if (inWord) {
      add(word, words);
    }
  }

  private static void add(StringBuilder word, List<String> words) {
    if (words.size() == MAX_WORDS) {
      throw unreadable("has more than 1,000 words. Send one command");
    }
    words.add(word.toString());
  }

  private static HwiException unreadable(String problem) {
    return new HwiException(HwiCode.MISSING_ARGUMENTS, "Standard input " + problem + ".");
  }
}
