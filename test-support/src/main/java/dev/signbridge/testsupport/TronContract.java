package dev.signbridge.testsupport;

import java.util.Optional;

/** The code at an address of {@link TronGridStandIn}. */
abstract class TronContract {
  /** A call's return data and energy, and what it does once it is in a block. */
  record Execution(boolean reverts, String output, long energy, Optional<Runnable> effect) {}

  abstract Execution run(String caller, long sun, String data);
}
