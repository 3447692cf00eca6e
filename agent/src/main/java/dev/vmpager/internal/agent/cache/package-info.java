/**
 * Keeps the JDK's rewritten classes from one start to the next. It may use {@code rewrite} and below.
 */
@NullMarked
package dev.vmpager.internal.agent.cache;

import org.jspecify.annotations.NullMarked;
