package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.view.ErrorJson;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.internal.view.ReviewText;
import dev.signbridge.bridge.internal.view.Style;
import dev.signbridge.verify.Review;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;

/**
 * Keeps stdout for the result: one JSON document with --json, and plain text without. Each line is
 * escaped here, whatever its caller did. Only a page, which a view has escaped cell by cell, may
 * have line breaks and colours.
 */
final class Printer {
  private final Terminal terminal;
  private final boolean json;
  private boolean inLines;

  /** Not made by {@link Json}, whose mapper is slow to load and which {@code hwi} may not need. */
  private ObjectNode besideFailure = JsonNodeFactory.instance.objectNode();

  Printer(Terminal terminal, boolean json) {
    this.terminal = terminal;
    this.json = json;
  }

  /** Returns the style of the text that {@link #result} and {@link #text} print. */
  Style style() {
    return terminal.style(json ? Terminal.Channel.ERR : Terminal.Channel.OUT);
  }

  Style noteStyle() {
    return terminal.style(Terminal.Channel.ERR);
  }

  /** Prints the result as JSON, or else as these lines. */
  void result(ObjectNode document, List<String> lines) {
    if (json) {
      terminal.out().println(inLines ? Json.line(document) : Json.print(document));
    } else {
      lines.stream().map(SafeText::escapeCharacters).forEach(terminal.out()::println);
    }
  }

  /** Prints the result as JSON, or else as this page. */
  void resultPage(ObjectNode document, String page) {
    if (json) {
      result(document, List.of());
    } else {
      page(page);
    }
  }

  /** Keeps each JSON document to one line from now on, for a command that prints many. */
  void inLines() {
    inLines = true;
  }

  /**
   * Prints a result, or saves it in the form that the file's name asks for. A person may have
   * approved it, so it is printed if the file cannot take it.
   */
  void deliver(ObjectNode document, String text, Optional<OutputFile> target) {
    if (target.isPresent()) {
      try {
        target.get().write(document, text);
        note("Written to " + target.get().path());
      } catch (SignBridgeException e) {
        keepForFailure(document);
        text.lines().map(SafeText::escapeCharacters).forEach(textStream()::println);
        throw e;
      }
    }
    result(document, target.isPresent() ? List.of() : text.lines().toList());
  }

  /** Prints a review as the result, and then throws its refusal if it has one. */
  void review(Review review) {
    review(review, ReviewJson.of(review));
  }

  void review(Review review, ObjectNode document) {
    page(ReviewText.of(review, style()));
    keepForFailure(document);
    review.requirePassed();
    result(document, List.of());
  }

  /** Prints a result for people, which --json moves to stderr. */
  void text(String line) {
    page(SafeText.escapeCharacters(line));
  }

  void page(String page) {
    textStream().println(terminal.fitted(json ? Terminal.Channel.ERR : Terminal.Channel.OUT, page));
  }

  private PrintStream textStream() {
    return json ? terminal.err() : terminal.out();
  }

  /**
   * Prints a QR code where {@link #text} prints. Its colours are no ornament for NO_COLOR to drop.
   */
  void qrCode(String content) {
    textStream()
        .println(
            QrPicture.draw(
                content, terminal.canColour(json ? Terminal.Channel.ERR : Terminal.Channel.OUT)));
  }

  /** Tells the person something that is not the result. */
  void note(String line) {
    notePage(SafeText.escape(line));
  }

  void notePage(String page) {
    terminal.err().println(terminal.fitted(Terminal.Channel.ERR, page));
  }

  /** Keeps what is known so far, such as the review, for the JSON of a failure. */
  void keepForFailure(ObjectNode known) {
    besideFailure = known;
  }

  void failure(SignBridgeException error) {
    notePage(noteStyle().bad("Error (" + error.code().id() + "): ") + error.getMessage());
    note(error.fix());
    result(besideFailure.set("error", ErrorJson.of(error)), List.of());
  }

  /** A result lost to a full disk or a closed pipe must not look like success. */
  void requireWritten() {
    if (terminal.out().checkError()) {
      throw new SignBridgeException(
          ErrorCode.OUTPUT_NOT_WRITABLE,
          "The result could not be written to standard output.",
          "Check the file or program that receives it, and run the command again.");
    }
  }
}
