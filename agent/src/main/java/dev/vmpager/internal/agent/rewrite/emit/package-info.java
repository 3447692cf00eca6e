/**
 * What every visitor of the rewriter shares: the method in hand, the bridge's names and shorthand for instructions. It
 * may use {@code classfile}, {@code jdk} and the runtime.
 */
@NullMarked
package dev.vmpager.internal.agent.rewrite.emit;

import org.jspecify.annotations.NullMarked;
