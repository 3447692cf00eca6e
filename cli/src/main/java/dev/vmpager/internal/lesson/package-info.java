/** Finds the lessons in the jar and reads what their comments declare. It may use the agent's options and {@code text}. */
@NullMarked
package dev.vmpager.internal.lesson;

import org.jspecify.annotations.NullMarked;
