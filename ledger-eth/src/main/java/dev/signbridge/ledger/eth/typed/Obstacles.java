package dev.signbridge.ledger.eth.typed;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.base.internal.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds what keeps Ethereum app 1.22.0 from hashing and showing typed data itself. */
final class Obstacles {
  private static final int MAX_ARRAY_LENGTH = 255;
  private static final int MAX_VALUE_BYTES = 0xffff;
  private static final int MAX_STRUCT_DEPTH = 16;
  private static final int MAX_ARRAY_DEPTH = 8;

  /** This many words fill Keccak's blocks exactly, and the app then takes a struct for empty. */
  private static final int WORDS_OF_WHOLE_BLOCKS = 17;

  private final TypedData data;
  private final List<Step> steps = new ArrayList<>();
  private final List<Step.Field> shown;

  Obstacles(TypedData data, List<Step.Field> shown) {
    this.data = data;
    this.shown = shown;
    steps.addAll(Step.through(data.domain()));
    steps.addAll(Step.through(data.message()));
  }

  /** Returns the first, as a clause that follows "because". */
  Optional<String> first() {
    return any(data.types().names(), this::inType)
        .or(this::inDomain)
        .or(() -> any(steps, Obstacles::inStep))
        .or(this::afterEmptyArray)
        .or(this::tooDeep)
        .or(() -> any(shown, Obstacles::onScreen))
        .or(
            () ->
                when(
                    !Memory.holds(data.types(), data.message().name(), shown),
                    "it may not fit the app's memory"));
  }

  private Optional<String> inType(String type) {
    List<Member> members = data.types().members(type);
    return when(
            members.isEmpty(),
            "the app cannot hash the type %s, which has no members".formatted(type))
        .or(
            () ->
                when(
                    data.types().isRecursive(type),
                    "the app hashes the recursive type %s wrongly".formatted(type)))
        .or(() -> any(members, Obstacles::inMember));
  }

  private static Optional<String> inMember(Member member) {
    if (member.levels().stream().anyMatch(length -> length > MAX_ARRAY_LENGTH)) {
      return longArray();
    }
    return when(
            Upload.definition(member).size() > Apdu.MAX_DATA,
            "the definition of a member is too long for one command")
        .or(
            () ->
                when(
                    member.kind() == Kind.STRUCT && member.levels().size() > 1,
                    "the app hashes arrays of arrays of structs wrongly"));
  }

  private Optional<String> inDomain() {
    Value contract = data.domain().members().get("verifyingContract");
    boolean isTaken =
        contract == null
            || (contract instanceof Value.Atom atom
                && (atom.kind() == Kind.ADDRESS || atom.text().equals("cosmos")));
    return when(!isTaken, "the app takes only an address as verifyingContract")
        .or(
            () ->
                when(
                    !data.domain().members().values().stream()
                        .allMatch(Value.Atom.class::isInstance),
                    "the domain holds an array or a struct"));
  }

  private static Optional<String> inStep(Step step) {
    if (step instanceof Step.Length array) {
      return array.length() > MAX_ARRAY_LENGTH ? longArray() : Optional.empty();
    }
    if (step instanceof Step.Open open) {
      int members = open.struct().members().size();
      return when(
          open.isInner() && (1 + members) % WORDS_OF_WHOLE_BLOCKS == 0,
          "the app leaves an inner struct of %d members out of the hash".formatted(members));
    }
    return when(
        ((Step.Field) step).atom().bytes().size() > MAX_VALUE_BYTES,
        "the app takes no value of more than 65,535 bytes");
  }

  private Optional<String> afterEmptyArray() {
    for (int i = 1; i < steps.size(); i++) {
      if (steps.get(i - 1).equals(new Step.Length(0)) && steps.get(i) instanceof Step.Open) {
        return Optional.of("the app hashes a struct wrongly when it follows an empty array");
      }
    }
    return Optional.empty();
  }

  /** The app walks through the types of an empty array too, so the depth of the types counts. */
  private Optional<String> tooDeep() {
    Memory.Depth depth = Memory.depthOf(data.types(), data.message().name());
    return when(
        depth.structs() > MAX_STRUCT_DEPTH || depth.arrays() > MAX_ARRAY_DEPTH,
        "the app follows structs only 16 deep and arrays only 8 deep");
  }

  private static Optional<String> onScreen(Step.Field field) {
    Value.Atom atom = field.atom();
    return when(
            atom.kind() == Kind.INT && Integer.bitCount(atom.size()) != 1,
            "the app cannot show an int" + Byte.SIZE * atom.size())
        .or(
            () ->
                when(
                    !Display.canDraw(atom),
                    "the app cannot draw the text of " + SafeText.quote(field.name(), 60)));
  }

  private static Optional<String> longArray() {
    return Optional.of("the app takes no array of more than 255 elements");
  }

  private static Optional<String> when(boolean applies, String obstacle) {
    return applies ? Optional.of(obstacle) : Optional.empty();
  }

  private static <T> Optional<String> any(
      java.util.Collection<T> items, Function<T, Optional<String>> check) {
    return items.stream().flatMap(item -> check.apply(item).stream()).findFirst();
  }
}
