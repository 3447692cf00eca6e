/**
 * Gives native code the real arrays that it needs in place of stand-ins. It may use {@code hooks} and what that may.
 */
@NullMarked
package dev.vmpager.internal.agent.hooks.natives;

import org.jspecify.annotations.NullMarked;
