/** Compares two results. It may use {@code saved} and the runtime's {@code result}. */
@NullMarked
package dev.vmpager.internal.diff;

import org.jspecify.annotations.NullMarked;
