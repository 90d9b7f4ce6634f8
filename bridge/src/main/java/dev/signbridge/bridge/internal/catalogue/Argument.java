package dev.signbridge.bridge.internal.catalogue;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a field of a request. A final field is required, and is a constructor parameter of the
 * same name. Any other is optional, and its initial value is the default.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Argument {
  /** The description. */
  String value();

  /** The least number, or the fewest items of a list. */
  long min() default Long.MIN_VALUE;

  /** The greatest number, or the most items of a list. */
  long max() default Long.MAX_VALUE;

  /** The only texts allowed, if any are listed. */
  String[] choices() default {};

  /** A further, shorter flag. */
  String flag() default "";

  /** Whether a command line may also give it bare. */
  boolean positional() default false;
}
