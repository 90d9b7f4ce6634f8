package dev.signbridge.speculos.harness;

/** A press on a Nano. */
public enum Button {
  LEFT,
  RIGHT,
  BOTH
}
