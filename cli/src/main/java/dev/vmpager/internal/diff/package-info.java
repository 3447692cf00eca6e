/** Compares two results. It may use {@code saved}. */
@NullMarked
package dev.vmpager.internal.diff;

import org.jspecify.annotations.NullMarked;
