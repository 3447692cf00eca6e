/**
 * What the agent knows of the JDK's insides: which classes are collections, which methods are raw and what to do about
 * each, and where the JDK is patched. It is the package to read when a new JDK comes out. It may use {@code classfile}.
 */
@NullMarked
package dev.vmpager.internal.agent.jdk;

import org.jspecify.annotations.NullMarked;
