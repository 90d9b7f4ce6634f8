package dev.signbridge.psbt;

/** The type of a PSBT field, under its name in BIP 174, 370 or 371. */
public sealed interface KeyType permits GlobalKey, InputKey, OutputKey {
  /** Returns the number that starts the field's key. */
  int code();

  String name();
}
