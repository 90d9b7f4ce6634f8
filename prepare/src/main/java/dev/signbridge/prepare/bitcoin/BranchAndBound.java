package dev.signbridge.prepare.bitcoin;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Searches, depth first, for a set of coins whose sum falls in a window and so needs no change. */
final class BranchAndBound {
  /** Bitcoin Core's limit. A search that reaches it keeps the best match so far. */
  private static final int MAX_TRIES = 100_000;

  private final long[] descending;
  private final long[] sumBefore;
  private final Deque<Integer> taken = new ArrayDeque<>();
  private Optional<List<Integer>> best = Optional.empty();
  private long low;
  private long high;
  private int tries;

  BranchAndBound(long[] descending) {
    this.descending = descending;
    this.sumBefore = new long[descending.length + 1];
    for (int i = 0; i < descending.length; i++) {
      sumBefore[i + 1] = sumBefore[i] + descending[i];
    }
  }

  /**
   * Returns the positions of {@code count} coins with the least sum from {@code low} to {@code
   * high}.
   */
  Optional<List<Integer>> leastSum(int count, long low, long high) {
    this.low = low;
    this.high = high;
    best = Optional.empty();
    tries = 0;
    extend(0, count, 0);
    return best;
  }

  long sum(int from, int to) {
    return sumBefore[to] - sumBefore[from];
  }

  /** Returns the first position whose coin is worth no more than this, or else the end. */
  int firstAtMost(long value) {
    int from = 0;
    int to = descending.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (descending[middle] > value) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  private void extend(int from, int left, long total) {
    if (left == 0) {
      best = Optional.of(List.copyOf(taken));
      high = total - 1;
      return;
    }
    int end = descending.length;
    long smallestRest = sum(end - (left - 1), end);
    int next = Math.max(from, firstAtMost(high - total - smallestRest));
    // Once the largest coins that remain fall short, so does every later branch.
    while (next + left <= end
        && total + sum(next, next + left) >= low
        && low <= high
        && (tries++ < MAX_TRIES)) {
      taken.addLast(next);
      extend(next + 1, left - 1, total + descending[next]);
      taken.removeLast();
      // A coin of the same value would only repeat this branch.
      next = firstAtMost(Math.min(descending[next] - 1, high - total - smallestRest));
    }
  }
}
