/**
 * The real layout: objects wherever the JVM has them, named by type. It may use {@code objects} and what that may.
 */
@NullMarked
package dev.vmpager.internal.objects.real;

import org.jspecify.annotations.NullMarked;
