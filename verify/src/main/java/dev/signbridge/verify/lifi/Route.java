package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import java.util.List;

/**
 * One bridge behind the diamond.
 *
 * @param functions empty for a route that is refused
 * @param refusal why it is refused, or ""
 */
record Route(
    String name,
    Kind kind,
    List<String> toolKeys,
    List<Signature> functions,
    List<Bytes> selectors,
    String refusal) {
  enum Kind {
    PROVABLE,
    TRUSTED,
    REFUSED
  }
}
