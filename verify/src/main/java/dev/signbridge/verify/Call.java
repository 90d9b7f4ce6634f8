package dev.signbridge.verify;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A contract call or memo that was understood.
 *
 * @param protocol such as {@code erc20}
 * @param terms the decoded terms in order; amounts are decimal strings in base units
 */
public record Call(String protocol, String function, Map<String, String> terms) {
  public Call {
    terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
  }
}
