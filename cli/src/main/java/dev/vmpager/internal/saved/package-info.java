/** Reads the result files of any release. It may use the runtime's {@code result} and {@code text}. */
@NullMarked
package dev.vmpager.internal.saved;

import org.jspecify.annotations.NullMarked;
