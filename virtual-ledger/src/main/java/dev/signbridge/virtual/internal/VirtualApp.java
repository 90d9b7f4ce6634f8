package dev.signbridge.virtual.internal;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.Reply;

/** An app on the virtual device. A new one is made each time that it is opened. */
public interface VirtualApp {
  /** Returns the version of the firmware that this follows. */
  String version();

  /** Answers any command but those of class B0, which the system answers. It never throws. */
  Reply process(Apdu command);

  /** Frees whatever an unfinished command holds. */
  default void quit() {}
}
