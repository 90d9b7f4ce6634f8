package dev.signbridge.bridge.internal.catalogue;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a method of the Java API as a tool. It takes at most one request, whose fields are its
 * {@link Argument}s, and perhaps a listener. It returns a record, and starts with {@link
 * Requests#check}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Tool {
  /** What a call does to the world. */
  enum Effect {
    READS,
    /** Stores public keys. */
    PAIRS,
    /** Issues a handle, and moves no money. */
    PREPARES,
    /** Withdraws a handle for good. */
    CANCELS,
    /** Has the device sign something that is not a transaction. */
    SIGNS,
    SENDS
  }

  String name();

  Effect effect();

  /** One sentence that can stand alone, and then whatever else a caller needs. */
  String description();

  /** The flags of a typical command line. */
  String example() default "";
}
