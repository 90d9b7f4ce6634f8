package dev.signbridge.prepare;

import java.util.List;

/** What a builder returns. Each builder's own type adds the figures that its tool reports. */
public interface Plan {
  /** Returns the transactions in order. Each may be sent once the one before it is confirmed. */
  List<Draft> drafts();
}
