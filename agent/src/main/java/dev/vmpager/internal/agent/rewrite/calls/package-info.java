/**
 * Rewrites calls: into the JDK, of natives and of intrinsics. It may use {@code rewrite.emit} and what that may.
 */
@NullMarked
package dev.vmpager.internal.agent.rewrite.calls;

import org.jspecify.annotations.NullMarked;
