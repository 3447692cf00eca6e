/** Names the access patterns behind a run's faults, and their cures. It may use {@code profile} and {@code saved}. */
@NullMarked
package dev.vmpager.internal.advice;

import org.jspecify.annotations.NullMarked;
