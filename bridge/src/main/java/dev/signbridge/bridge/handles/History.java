package dev.signbridge.bridge.handles;

import java.util.List;

/** Handles, the latest first. */
public record History(List<HandleInfo> handles) {}
