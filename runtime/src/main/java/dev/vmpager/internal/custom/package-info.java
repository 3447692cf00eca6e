/**
 * Policies that users write: finding, compiling and loading them. It may use the public
 * policy interface, {@code paging}, {@code policies} and {@code text}.
 */
@NullMarked
package dev.vmpager.internal.custom;

import org.jspecify.annotations.NullMarked;
