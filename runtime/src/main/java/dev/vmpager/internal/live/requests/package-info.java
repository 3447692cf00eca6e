/**
 * What a program asks of its run through the public API. It may use {@code live} and what that may.
 */
@NullMarked
package dev.vmpager.internal.live.requests;

import org.jspecify.annotations.NullMarked;
