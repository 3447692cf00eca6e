/** The bytes of a live run: off-heap frames, the compressed tier, the swap file and mapped files. It may use {@code paging}, {@code jvm}, {@code threads} and {@code text}. */
@NullMarked
package dev.vmpager.internal.store;

import org.jspecify.annotations.NullMarked;
