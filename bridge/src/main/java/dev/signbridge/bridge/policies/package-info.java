/**
 * Bitcoin wallets with more than one key or with scripts: multisig, miniscript and taproot trees.
 */
@NullMarked
package dev.signbridge.bridge.policies;

import org.jspecify.annotations.NullMarked;
