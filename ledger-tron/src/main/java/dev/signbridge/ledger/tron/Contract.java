package dev.signbridge.ledger.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.SafeText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a transaction does. Fields go by the names of TRON's protocol, such as {@code to_address}.
 * An absent field reads as zero or empty, and a name that the type lacks is an {@link
 * IllegalArgumentException}.
 */
public final class Contract {
  private final ContractType type;
  private final Message message;

  Contract(ContractType type, Message message) {
    this.type = type;
    this.message = message;
  }

  public ContractType type() {
    return type;
  }

  /** Returns the account that acts and pays. */
  public TronAddress owner() {
    return address("owner_address");
  }

  public TronAddress address(String name) {
    return message.address(name);
  }

  /** Returns a number, which is never negative. */
  public long number(String name) {
    return message.number(name);
  }

  public Bytes bytes(String name) {
    return message.bytes(name);
  }

  /** Returns a field as people read it, escaped. */
  public String text(String name) {
    return SafeText.escape(message.text(name));
  }

  /**
   * Returns every field but the owner as escaped text, under names like {@code
   * votes[0].vote_count}.
   */
  public Map<String, String> terms() {
    Map<String, String> terms = new LinkedHashMap<>();
    collect("", message, terms);
    terms.remove("owner_address");
    return Collections.unmodifiableMap(terms);
  }

  Message message() {
    return message;
  }

  private static void collect(String prefix, Message message, Map<String, String> terms) {
    for (Field field : message.schema()) {
      String name = prefix + field.name();
      if (field.kind() == Field.Kind.MESSAGE) {
        List<Message> members = message.messages(field.name());
        for (int i = 0; i < members.size(); i++) {
          String index = field.presence() == Field.Presence.REPEATED ? "[" + i + "]" : "";
          collect(name + index + ".", members.get(i), terms);
        }
      } else if (message.has(field.name()) || field.kind() == Field.Kind.CHOICE) {
        terms.put(name, SafeText.escape(message.text(field.name())));
      }
    }
  }
}
