/**
 * vmpager's own trace format: writing it, and reading it back event by event. It may use {@code paging.tables}, {@code
 * result} and {@code text}.
 */
@NullMarked
package dev.vmpager.internal.trace;

import org.jspecify.annotations.NullMarked;
