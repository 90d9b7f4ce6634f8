package dev.signbridge.bridge.internal.store;

import java.time.Duration;

/**
 * How long the computer has been running, sleep included. Setting the clock does not change it.
 *
 * @param boot names this run of the computer. Uptimes of different runs cannot be compared.
 */
public record Uptime(String boot, Duration elapsed) {}
