package dev.signbridge.virtual.internal.eth;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.internal.Protocol;
import dev.signbridge.virtual.internal.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One request's types and values, from the first definition to the two hashes. */
final class TypedDataUpload {
  static final int SW_WRONG_P1_P2 = 0x6b00;

  private static final int SW_FILTERS_MISSING = 0x6a88;
  private static final int P2_FIRST_FIELD_FILTER = 0xf4;
  private static final Set<Integer> P2_OTHER_FILTERS = Set.of(0x01, 0x0f);

  private final Platform platform;
  private final StructDefinitions definitions = new StructDefinitions();
  private final List<StructHasher> roots = new ArrayList<>();
  private boolean isFiltered;

  /** The chunks of a value so far, behind its length. */
  private Bytes pending = Bytes.EMPTY;

  TypedDataUpload(Platform platform) {
    this.platform = platform;
  }

  void define(Apdu command) throws Refused {
    Refused.unless(roots.isEmpty());
    switch (command.p2()) {
      case Protocol.P2_STRUCT_NAME -> definitions.addStruct(command.data());
      case Protocol.P2_STRUCT_FIELD -> definitions.addField(command.data());
      default -> throw new Refused(SW_WRONG_P1_P2);
    }
  }

  void implement(Apdu command) throws Refused {
    Bytes data = command.data();
    switch (command.p2()) {
      case Protocol.P2_STRUCT_NAME -> {
        String name = StructDefinitions.text(data);
        Refused.unless(roots.size() == (name.equals("EIP712Domain") ? 0 : 1));
        roots.add(new StructHasher(definitions, name));
      }
      case Protocol.P2_ARRAY -> {
        Refused.unless(data.size() == 1);
        current().length(data.at(0));
      }
      case Protocol.P2_STRUCT_FIELD -> chunk(data, command.p1() != 0);
      default -> throw new Refused(SW_WRONG_P1_P2);
    }
  }

  /** Filters carry Ledger's signature, which is not checked here, so none is accepted. */
  void filter(int p2) throws Refused {
    if (p2 == Protocol.P2_ACTIVATE_FILTERS) {
      isFiltered = !platform.isOn(AppSetting.RAW_MESSAGES);
    } else if (isFiltered) {
      throw new Refused(
          p2 >= P2_FIRST_FIELD_FILTER || P2_OTHER_FILTERS.contains(p2)
              ? StatusWord.INVALID_DATA
              : SW_WRONG_P1_P2);
    }
  }

  /** Returns the domain's hash followed by the message's. */
  Bytes hashes() throws Refused {
    List<Bytes> hashes = roots.stream().flatMap(root -> root.hash().stream()).toList();
    Refused.unless(hashes.size() == 2);
    if (isFiltered) {
      throw new Refused(SW_FILTERS_MISSING);
    }
    return Bytes.concat(hashes);
  }

  private void chunk(Bytes chunk, boolean more) throws Refused {
    StructDefinitions.Field field = current().due();
    pending = Bytes.concat(pending, chunk);
    Refused.unless(pending.size() >= 2);
    int missing = (pending.at(0) << 8 | pending.at(1)) + 2 - pending.size();
    Refused.unless(more ? missing > 0 : missing == 0);
    if (more) {
      return;
    }
    boolean isRaw = platform.isOn(AppSetting.RAW_MESSAGES);
    if (!isFiltered && (isRaw || roots.size() == 1)) {
      Refused.unless(isRaw || platform.isOn(AppSetting.BLIND_SIGNING));
      Refused.unless(field.kind() != StructDefinitions.INT || Integer.bitCount(field.size()) == 1);
    }
    current().value(pending.slice(2));
    pending = Bytes.EMPTY;
  }

  private StructHasher current() throws Refused {
    Refused.unless(!roots.isEmpty());
    return roots.get(roots.size() - 1);
  }
}
