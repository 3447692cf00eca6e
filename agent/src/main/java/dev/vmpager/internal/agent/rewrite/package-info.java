/**
 * Rewrites class files, bytes in and bytes out, so that their accesses call the bridge. It loads no class. As it runs
 * inside class loading and linking, it uses no lambdas. It may use {@code classfile}, {@code jdk} and the runtime.
 */
@NullMarked
package dev.vmpager.internal.agent.rewrite;

import org.jspecify.annotations.NullMarked;
