package dev.signbridge.apdu.usb;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Picks one Ledger out of those attached, each time a link is opened. */
interface Selection {
  /** Returns the name that {@code --device} takes. */
  String name();

  HidInterface pick(List<HidInterface> attached);

  /** Lists the attached Ledgers as the {@code --device} values that choose them. */
  private static String choices(List<HidInterface> attached) {
    return attached.stream()
        .map(ledger -> "usb:%s (%s)".formatted(ledger.path(), ledger.model().displayName()))
        .collect(joining(", "));
  }

  private static SignBridgeException absent(String message, List<HidInterface> attached) {
    return new SignBridgeException(
        ErrorCode.DEVICE_ABSENT,
        message,
        attached.isEmpty()
            ? "Plug the Ledger in with a data cable, enter its PIN and retry."
            : "Plug it in, or choose another with --device: %s.".formatted(choices(attached)));
  }

  /** The only Ledger there is. */
  final class Sole implements Selection {
    @Override
    public String name() {
      return "usb";
    }

    @Override
    public HidInterface pick(List<HidInterface> attached) {
      if (attached.isEmpty()) {
        throw absent("No Ledger is attached.", attached);
      }
      if (attached.size() > 1) {
        throw new SignBridgeException(
            ErrorCode.DEVICE_AMBIGUOUS,
            "%d Ledgers are attached.".formatted(attached.size()),
            "Choose one with --device: %s.".formatted(choices(attached)));
      }
      return attached.get(0);
    }
  }

  /**
   * The Ledger first seen at a path, wherever app switches move it. Serial numbers are no help:
   * every Ledger has 0001.
   */
  final class Followed implements Selection {
    private final String firstPath;
    private @Nullable HidInterface last;
    private Set<HidInterface> others = Set.of();

    Followed(String firstPath) {
      this.firstPath = firstPath;
    }

    @Override
    public String name() {
      return "usb:" + firstPath;
    }

    @Override
    public synchronized HidInterface pick(List<HidInterface> attached) {
      List<HidInterface> matches = attached.stream().filter(isChosen(attached)).toList();
      if (matches.size() != 1) {
        throw absent(
            last == null
                ? "No Ledger is attached at %s.".formatted(firstPath)
                : "The Ledger that was at %s cannot be found again.".formatted(firstPath),
            attached);
      }
      HidInterface chosen = matches.get(0);
      last = chosen;
      others = attached.stream().filter(other -> !other.equals(chosen)).collect(Collectors.toSet());
      return chosen;
    }

    private Predicate<HidInterface> isChosen(List<HidInterface> attached) {
      HidInterface known = last;
      if (known == null) {
        return ledger -> ledger.path().equals(firstPath);
      }
      if (known.port().isPresent()) {
        // Linux hands a freed path to the next device, so there only the port counts.
        return ledger -> ledger.port().equals(known.port()) && ledger.model() == known.model();
      }
      if (attached.contains(known)) {
        return known::equals;
      }
      // A new entry can only be the chosen Ledger while every other one is where it was.
      boolean othersStayed = attached.containsAll(others);
      return ledger -> othersStayed && !others.contains(ledger) && ledger.model() == known.model();
    }
  }
}
