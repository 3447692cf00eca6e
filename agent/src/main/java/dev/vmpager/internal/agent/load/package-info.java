/** Decides which classes are rewritten and how, and sees that none is missed. It may use {@code rewrite} and below. */
@NullMarked
package dev.vmpager.internal.agent.load;

import org.jspecify.annotations.NullMarked;
