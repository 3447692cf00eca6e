/** Replays a run's trace to learn how each instruction walks its data. It may use the runtime, {@code analysis} and {@code saved}. */
@NullMarked
package dev.vmpager.internal.profile;

import org.jspecify.annotations.NullMarked;
