package dev.signbridge.verify;

import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.KeyPath;
import java.util.Optional;

/**
 * One approval on the device. A PSBT that spends from several accounts has one for each.
 *
 * @param account the path that signs, where it is known
 */
public record Prompt(Optional<KeyPath> account, Preview preview) {}
