package dev.signbridge.verify.lifi;

import dev.signbridge.verify.Check;

/** Ends the reading of a call that must not be signed. The decoder turns it into a failed check. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String claim;
  private final String detail;

  Unreadable(String claim, String detail) {
    super(detail);
    this.claim = claim;
    this.detail = detail;
  }

  static Unreadable callData(String reason) {
    return new Unreadable("call-data", reason + " Ask for a new quote, or for another route.");
  }

  static Unreadable destinationCall() {
    return new Unreadable(
        "destination-call",
        "The bridge is to run further calls on the far side, and those decide who is paid. Ask for a route with no destination call.");
  }

  Check check() {
    return Check.failed(claim, detail);
  }
}
