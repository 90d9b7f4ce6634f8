package dev.signbridge.prepare;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Term;
import java.util.List;

/**
 * A payment into a protocol's vault, with the memo that tells the protocol what to do.
 *
 * @param terms what a decoder must read from the finished transaction
 */
public record MemoDeposit(
    String description,
    String vault,
    Bytes memo,
    List<Term> terms,
    List<Check> trusted,
    List<Notice> notices) {}
