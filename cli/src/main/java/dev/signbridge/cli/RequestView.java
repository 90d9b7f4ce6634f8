package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.internal.view.ReviewText;
import dev.signbridge.bridge.internal.view.Style;
import dev.signbridge.bridge.watch.RecordedRequest;
import dev.signbridge.bridge.watch.RequestEvent;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Recorded requests as the commands print them. Whatever was stored is escaped. */
final class RequestView {
  private RequestView() {}

  static ObjectNode json(RequestEvent event) {
    RecordedRequest request = event.request();
    boolean isReview = event.type() == RequestEvent.Type.REVIEW;
    ObjectNode json = Json.object().put("event", isReview ? "review" : "outcome");
    return json.setAll(isReview ? review(request) : outcome(request));
  }

  static ObjectNode json(RecordedRequest request) {
    return review(request).setAll(outcome(request));
  }

  static String text(RequestEvent event, Style style) {
    RecordedRequest request = event.request();
    return event.type() == RequestEvent.Type.REVIEW
        ? review(request, style)
        : outcome(request, style) + "\n";
  }

  static String text(RecordedRequest request, Style style) {
    return review(request, style) + "\n" + outcome(request, style);
  }

  private static ObjectNode review(RecordedRequest request) {
    return names(request)
        .put("description", request.description())
        .put("testSeed", request.testSeed())
        .setAll(ReviewJson.of(request.review()));
  }

  private static ObjectNode outcome(RecordedRequest request) {
    ObjectNode json = names(request).put("state", request.state().id());
    request.endedAt().ifPresent(time -> json.put("endedAt", time.toString()));
    request.txid().ifPresent(txid -> json.put("txid", txid));
    request.note().ifPresent(note -> json.put("note", note));
    return json;
  }

  private static ObjectNode names(RecordedRequest request) {
    return Json.object()
        .put("handle", request.handle())
        .put("frontEnd", request.frontEnd())
        .put("askedAt", request.askedAt().toString());
  }

  private static String review(RecordedRequest request, Style style) {
    String heading =
        "%s  Request %s from %s%s"
            .formatted(
                time(request.askedAt()),
                request.handle(),
                request.frontEnd(),
                request.testSeed() ? " (public test seed)" : "");
    return style.strong(SafeText.escape(heading))
        + "\n\n"
        + ReviewText.of(request.review(), style)
        + "\n";
  }

  private static String outcome(RecordedRequest request, Style style) {
    String state =
        switch (request.state()) {
          case WAITING -> style.caution("is waiting on the device");
          case SIGNED -> style.good("was signed");
          case APPROVED -> style.good("was approved");
          case DECLINED -> style.caution("was declined");
          case REFUSED -> style.bad("was refused, and never reached the device");
          case FAILED -> style.bad("failed");
          case ABANDONED -> style.bad("was abandoned");
        };
    String more =
        request
            .txid()
            .map(txid -> " Txid: " + txid)
            .or(() -> request.note().map(note -> " " + note))
            .orElse("");
    return "%s  Request %s %s.%s"
        .formatted(
            time(request.endedAt().orElse(request.askedAt())),
            SafeText.escape(request.handle()),
            state,
            SafeText.escape(more));
  }

  private static Instant time(Instant exact) {
    return exact.truncatedTo(ChronoUnit.SECONDS);
  }
}
