package dev.signbridge.ledger.eth.typed;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EthereumScreens;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How typed data goes to the Ethereum app, and what version 1.22.0 then shows. */
public final class TypedDataPlan {
  private final TypedData data;
  private final boolean showsMessage;
  private final boolean showsHashes;
  private final Optional<String> obstacle;
  private final boolean isByHash;

  TypedDataPlan(
      TypedData data, Set<AppSetting> settings, Optional<String> obstacle, boolean byHash) {
    this.data = data;
    this.showsMessage = settings.contains(AppSetting.RAW_MESSAGES);
    this.showsHashes = settings.contains(AppSetting.TRANSACTION_HASH);
    this.obstacle = obstacle;
    this.isByHash = byHash || obstacle.isPresent();
  }

  /**
   * Has the app hash the data itself where it can, and otherwise gives it the two hashes.
   *
   * @param settings those that are on
   * @param byHash whether to give it the hashes in any case
   */
  public static TypedDataPlan of(TypedData data, Set<AppSetting> settings, boolean byHash) {
    List<Step.Field> shown = shown(data, settings.contains(AppSetting.RAW_MESSAGES));
    return new TypedDataPlan(
        data, settings, byHash ? Optional.empty() : new Obstacles(data, shown).first(), byHash);
  }

  /** Returns a hash as the device spells it. */
  public static String spell(Bytes hash) {
    return Display.hex(hash);
  }

  public TypedData data() {
    return data;
  }

  public boolean isByHash() {
    return isByHash;
  }

  /** Returns why it has to go by hash, as a clause that follows "because". */
  public Optional<String> obstacle() {
    return obstacle;
  }

  /** Returns the names of the values of which the device shows only a part. */
  public List<String> cutValues() {
    return isByHash
        ? List.of()
        : shown(data, showsMessage).stream()
            .filter(field -> Display.isCut(field.atom()))
            .map(Step.Field::name)
            .distinct()
            .toList();
  }

  public Preview preview() {
    boolean isRaw = showsMessage && !isByHash;
    List<DeviceField> fields = new ArrayList<>();
    if (!isByHash) {
      for (Value.Struct root : roots(data, isRaw)) {
        if (isRaw) {
          fields.add(new DeviceField("Review struct", root.name()));
        }
        fields(root)
            .forEach(field -> fields.add(new DeviceField(field.name(), Display.of(field.atom()))));
      }
    }
    boolean bothHashes = isByHash || showsHashes;
    if (bothHashes) {
      fields.add(new DeviceField("Domain hash", spell(data.domainHash())));
    }
    if (bothHashes || !isRaw) {
      fields.add(new DeviceField("Message hash", spell(data.messageHash())));
    }
    return Preview.showing(
        EthereumScreens.APP,
        mode(isRaw, bothHashes),
        fields,
        List.of(DeviceWarning.BLIND_SIGNING),
        Set.of(isRaw ? AppSetting.RAW_MESSAGES : AppSetting.BLIND_SIGNING));
  }

  private Mode mode(boolean isRaw, boolean bothHashes) {
    if (cutValues().isEmpty()) {
      return isRaw ? Mode.CLEAR : Mode.BLIND;
    }
    return bothHashes ? Mode.BLIND : Mode.OPAQUE;
  }

  private static List<Value.Struct> roots(TypedData data, boolean withMessage) {
    return withMessage ? List.of(data.domain(), data.message()) : List.of(data.domain());
  }

  private static List<Step.Field> shown(TypedData data, boolean withMessage) {
    return roots(data, withMessage).stream().flatMap(TypedDataPlan::fields).toList();
  }

  private static Stream<Step.Field> fields(Value.Struct root) {
    return Step.through(root).stream()
        .filter(Step.Field.class::isInstance)
        .map(Step.Field.class::cast);
  }
}
