package dev.signbridge.bridge.internal.catalogue;

import dev.signbridge.bridge.internal.config.ToolGroup;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Keeps a tool, or every tool of a class, from agents until the owner enables its group. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface OptIn {
  ToolGroup value();
}
