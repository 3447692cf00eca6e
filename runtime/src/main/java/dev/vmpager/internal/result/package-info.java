/** The result of a run as plain values, as JSON and as the summary. It may use {@code paging} and {@code text}. */
@NullMarked
package dev.vmpager.internal.result;

import org.jspecify.annotations.NullMarked;
