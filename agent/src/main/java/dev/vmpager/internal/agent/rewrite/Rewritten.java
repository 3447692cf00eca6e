package dev.vmpager.internal.agent.rewrite;

import dev.vmpager.internal.agent.jdk.Patch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of rewriting a class.
 *
 * @param classFile null if nothing had to change
 * @param uncounted the methods, by name, that were too large to have their accesses counted
 * @param unguarded the methods that were too large even to keep stand-ins out of
 * @param patches the patches that were applied
 */
@SuppressWarnings("ArrayRecordComponent")
public record Rewritten(
        byte @Nullable [] classFile, List<String> uncounted, List<String> unguarded, List<Patch> patches) {}
