package dev.signbridge.bridge;

import dev.signbridge.base.SignBridgeException;
import java.util.Optional;

/**
 * One result of {@link SignBridge#diagnose()}.
 *
 * @param subject such as {@code database} or {@code device}
 * @param detail what was found
 * @param problem what stops SignBridge from working, if anything
 */
public record Finding(String subject, String detail, Optional<SignBridgeException> problem) {}
