/** Clients for chain services. Nothing that a service says is trusted. */
@NullMarked
package dev.signbridge.services;

import org.jspecify.annotations.NullMarked;
