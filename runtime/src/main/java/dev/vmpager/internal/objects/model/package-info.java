/**
 * The model layout: objects in allocation order, with no headers. It may use {@code objects} and what that may.
 */
@NullMarked
package dev.vmpager.internal.objects.model;

import org.jspecify.annotations.NullMarked;
