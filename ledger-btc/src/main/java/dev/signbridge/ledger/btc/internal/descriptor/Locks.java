package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The time locks {@code older} (BIPs 68 and 112) and {@code after} (BIP 65). */
final class Locks {
  private static final long DISABLED = 1L << 31;
  private static final long IN_SECONDS = 1L << 22;
  private static final long VALUE = 0xffff;
  private static final long FIRST_TIMESTAMP = 500_000_000;
  private static final int SECONDS_PER_UNIT = 512;

  private Locks() {}

  static boolean isMet(Expression lock, Transaction transaction, int input) {
    long sequence = transaction.inputs().get(input).sequence();
    long wanted = lock.number();
    if (lock.fragment() == Fragment.AFTER) {
      long lockTime = transaction.lockTime();
      return sequence != TxIn.FINAL_SEQUENCE
          && lockTime >= wanted
          && (lockTime >= FIRST_TIMESTAMP) == countsSeconds(lock);
    }
    return transaction.version() >= 2
        && (sequence & DISABLED) == 0
        && (sequence & IN_SECONDS) == (wanted & IN_SECONDS)
        && (sequence & VALUE) >= (wanted & VALUE);
  }

  /** Says what a transaction needs to meet the lock. */
  static String describe(Expression lock) {
    long wanted = lock.number();
    if (lock.fragment() == Fragment.AFTER) {
      return "a new transaction with the lock time %d%s and a sequence below 0xffffffff"
          .formatted(wanted, countsSeconds(lock) ? " (" + Instant.ofEpochSecond(wanted) + ")" : "");
    }
    String age =
        countsSeconds(lock) ? (wanted & VALUE) * SECONDS_PER_UNIT + " seconds" : wanted + " blocks";
    return "a new transaction of version 2 with the sequence %d (a coin that is %s old)"
        .formatted(wanted, age);
  }

  /** Nodes ignore the other bits of a relative lock, so it would be shorter than it looks. */
  static boolean meansWhatItSays(Expression node) {
    long value = node.number() & ~IN_SECONDS;
    return node.fragment() != Fragment.OLDER || (value >= 1 && value <= VALUE);
  }

  /** Returns whether some way to spend needs both a height and a time, which none can give. */
  static boolean areMixed(Expression script) {
    return script.walk().map(Expression::spelledOut).anyMatch(Locks::joinsBothUnits);
  }

  /** Unlike BIP 379, the app also holds each part of a {@code thresh} against itself. */
  static boolean isThresholdOfMixedPart(Expression node) {
    return node.fragment() == Fragment.THRESH
        && node.number() > 1
        && node.children().stream().map(Locks::within).anyMatch(locks -> clash(locks, locks));
  }

  private static boolean joinsBothUnits(Expression node) {
    List<Expression> joined =
        switch (node.fragment()) {
          case AND_V, AND_B, ANDOR -> node.children().subList(0, 2);
          case THRESH -> node.number() > 1 ? node.children() : List.of();
          default -> List.of();
        };
    List<Expression> earlier = new ArrayList<>();
    for (Expression part : joined) {
      List<Expression> locks = within(part);
      if (clash(locks, earlier)) {
        return true;
      }
      earlier.addAll(locks);
    }
    return false;
  }

  private static List<Expression> within(Expression part) {
    return part.walk().filter(inner -> inner.fragment().form == Fragment.Form.NUMBER).toList();
  }

  private static boolean clash(List<Expression> some, List<Expression> others) {
    return some.stream().anyMatch(one -> others.stream().anyMatch(other -> clash(one, other)));
  }

  private static boolean clash(Expression one, Expression other) {
    return one.fragment() == other.fragment() && countsSeconds(one) != countsSeconds(other);
  }

  private static boolean countsSeconds(Expression lock) {
    return lock.fragment() == Fragment.AFTER
        ? lock.number() >= FIRST_TIMESTAMP
        : (lock.number() & IN_SECONDS) != 0;
  }
}
