/**
 * The program's loads, stores, copies and allocations, as references. It may use {@code live} and what that may.
 */
@NullMarked
package dev.vmpager.internal.live.access;

import org.jspecify.annotations.NullMarked;
