/**
 * What rewritten code calls. The agent defines these classes in {@code java.lang} under other names, so nothing may
 * refer to them directly. They are thin: they decide quickly whether the pager is needed, and leave the rest to
 * {@code hooks}. Frames that an exception can pass through are {@code @Hidden}, so stack traces stay as they were.
 *
 * <p>Little of it may be inlined into the program. Besides keeping the compiler busy, that makes each of the program's
 * frames several times larger, and a recursion that fits the stack without the agent would overflow it.
 */
@NullMarked
package dev.vmpager.internal.agent.bridge;

import org.jspecify.annotations.NullMarked;
