package dev.signbridge.prepare.evm;

import dev.signbridge.services.EvmCall;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Term;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a transaction is to do, before it has a nonce and fees.
 *
 * @param outputs all that may leave the wallet, or be approved
 */
public record Intent(
    String description,
    EvmCall call,
    List<Output> outputs,
    List<Term> terms,
    List<Check> trusted,
    List<Notice> notices) {
  /** Returns the intent with this check in place of any other of its name. */
  Intent with(Check check) {
    List<Check> checks =
        Stream.concat(
                trusted.stream().filter(old -> !old.claim().equals(check.claim())),
                Stream.of(check))
            .toList();
    return new Intent(description, call, outputs, terms, checks, notices);
  }
}
