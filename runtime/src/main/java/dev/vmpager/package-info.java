/** The measuring API: a program's own view of its faults. Start at {@link dev.vmpager.Paging}. */
@NullMarked
package dev.vmpager;

import org.jspecify.annotations.NullMarked;
