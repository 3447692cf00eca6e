/**
 * The program's objects as the pager sees them: their addresses, their lifetimes and the accesses to them. It knows
 * nothing of bytecode. It may use every other package of the runtime but {@code policies}.
 */
@NullMarked
package dev.vmpager.internal.heap;

import org.jspecify.annotations.NullMarked;
