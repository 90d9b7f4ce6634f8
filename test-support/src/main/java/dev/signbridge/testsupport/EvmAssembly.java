package dev.signbridge.testsupport;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Assembles EVM code, so that test contracts need no compiler and hide nothing in a blob. */
public final class EvmAssembly {
  private static final Pattern OPCODE = Pattern.compile("(\\w+)=(\\w\\w)");
  private static final Map<String, String> OPCODES =
      OPCODE
          .matcher(
              """
              STOP=00 ADD=01 MUL=02 SUB=03 DIV=04 LT=10 GT=11 EQ=14 ISZERO=15 AND=16 OR=17 SHL=1b
              SHR=1c KECCAK256=20 ADDRESS=30 CALLER=33 CALLVALUE=34 CALLDATALOAD=35 POP=50 MLOAD=51
              MSTORE=52 SLOAD=54 SSTORE=55 JUMP=56 JUMPI=57 GAS=5a DUP1=80 DUP2=81 SWAP1=90 LOG3=a3
              LOG4=a4 CALL=f1 RETURN=f3 REVERT=fd INVALID=fe
              """)
          .results()
          .collect(Collectors.toMap(match -> match.group(1), match -> match.group(2)));
  private static final String JUMPDEST = "5b";
  private static final String PUSH32 = "7f";

  private EvmAssembly() {}

  /** Reads opcodes, numbers to push, {@code label:} and {@code @label}, and returns hex. */
  public static String assemble(String source) {
    List<String> words = List.of(source.strip().split("\\s+"));
    Map<String, Integer> labels = new HashMap<>();
    // Every push has the same width, so the first pass finds where the labels are.
    emit(words, labels);
    return "0x" + emit(words, labels);
  }

  private static String emit(List<String> words, Map<String, Integer> labels) {
    StringBuilder code = new StringBuilder();
    for (String word : words) {
      if (word.endsWith(":")) {
        labels.put("@" + word.replace(":", ""), code.length() / 2);
        code.append(JUMPDEST);
      } else if (OPCODES.containsKey(word)) {
        code.append(OPCODES.get(word));
      } else {
        BigInteger number =
            word.startsWith("@")
                ? BigInteger.valueOf(labels.getOrDefault(word, 0))
                : word.startsWith("0x")
                    ? new BigInteger(word.substring(2), 16)
                    : new BigInteger(word);
        code.append(PUSH32).append("%064x".formatted(number));
      }
    }
    return code.toString();
  }
}
