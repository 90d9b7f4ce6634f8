package dev.signbridge.bridge.internal.catalogue;

import java.lang.reflect.InvocationTargetException;

/** Lets the exceptions of a reflective call through as they were thrown. */
final class Reflection {
  interface Call<T> {
    T run() throws ReflectiveOperationException;
  }

  private Reflection() {}

  static <T> T call(Call<T> call) {
    try {
      return call.run();
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A tool is declared wrongly", e);
    }
  }
}
