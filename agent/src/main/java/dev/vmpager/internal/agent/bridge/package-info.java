/**
 * What rewritten code calls. The agent defines these classes in {@code java.lang} under other names, so nothing may
 * refer to them directly. They are thin: they decide quickly whether the pager is needed, and leave the rest to
 * {@code hooks}. Frames that an exception can pass through are {@code @Hidden}, so stack traces stay as they were.
 */
@NullMarked
package dev.vmpager.internal.agent.bridge;

import org.jspecify.annotations.NullMarked;
