package dev.signbridge.verify.lifi;

import com.esaulpaugh.headlong.abi.Address;
import com.esaulpaugh.headlong.abi.Tuple;
import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One ABI type with the names of its parts, as Solidity writes a parameter.
 *
 * @param type canonical, as it is hashed into a selector
 * @param name "" for a field that is not used
 * @param members of a tuple, or of each tuple in an array
 */
record Layout(String type, String name, List<Layout> members) {
  static Layout parse(String text) {
    int close = text.lastIndexOf(')');
    String[] tail = text.substring(close + 1).split(" ", 2);
    String name = tail.length == 2 ? tail[1] : "";
    if (close < 0) {
      return new Layout(tail[0], name, List.of());
    }
    List<Layout> members = split(text.substring(1, close)).stream().map(Layout::parse).toList();
    String tuple = members.stream().map(Layout::type).collect(Collectors.joining(",", "(", ")"));
    return new Layout(tuple + tail[0], name, members);
  }

  Fields name(Tuple tuple) {
    Map<String, Object> values = new HashMap<>();
    for (int i = 0; i < members.size(); i++) {
      Layout member = members.get(i);
      if (!member.name.isEmpty()) {
        values.put(member.name, member.convert(tuple.get(i)));
      }
    }
    return new Fields(values);
  }

  /** Numbers of every width become BigInteger, and addresses and byte strings Bytes. */
  private Object convert(Object value) {
    if (value instanceof Tuple tuple) {
      return name(tuple);
    } else if (value instanceof Tuple[] tuples) {
      return Stream.of(tuples).map(this::name).toList();
    } else if (value instanceof Address address) {
      return Bytes.parseHex(address.toString());
    } else if (value instanceof byte[] bytes) {
      return Bytes.copyOf(bytes);
    }
    return value instanceof Number ? new BigInteger(value.toString()) : value;
  }

  /** Splits at the commas that are outside all brackets. */
  private static List<String> split(String list) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      if (c == '(') {
        depth++;
      } else if (c == ')') {
        depth--;
      } else if (c == ',' && depth == 0) {
        parts.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    parts.add(list.substring(start).strip());
    return parts;
  }
}
