/**
 * The trace formats that users bring: telling them apart, reading them, and writing the two that other simulators read.
 * It may use {@code trace}, {@code replay} and {@code text}.
 */
@NullMarked
package dev.vmpager.internal.formats;

import org.jspecify.annotations.NullMarked;
