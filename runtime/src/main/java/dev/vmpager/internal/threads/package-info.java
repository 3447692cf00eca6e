/** Each thread's state, and the lock around the pager. It may use the {@code jvm} package. */
@NullMarked
package dev.vmpager.internal.threads;

import org.jspecify.annotations.NullMarked;
