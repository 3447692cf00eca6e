package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.live.access.Span;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.threads.Actor;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.Hidden;
import org.jspecify.annotations.Nullable;

/** {@code System.arraycopy}. A call that must fail is passed to the real method, so that it throws. */
public final class ArrayCopyHook {
    private ArrayCopyHook() {}

    @Hidden
    @DontInline
    public static void copy(
            @Nullable Object from, int fromIndex, @Nullable Object to, int toIndex, int length, int site) {
        int fromLength = RunConstants.lengthOf(from);
        int toLength = RunConstants.lengthOf(to);
        if (from == null
                || to == null
                || fromLength < 0
                || toLength < 0
                || ElementType.of(from) != ElementType.of(to)) {
            System.arraycopy(from, fromIndex, to, toIndex, length);
            return;
        }
        ElementType type = ElementType.of(from);
        if (type == ElementType.POINTER) {
            System.arraycopy(from, fromIndex, to, toIndex, length);
        } else if ((fromIndex | toIndex | length) < 0
                || length > fromLength - fromIndex
                || length > toLength - toIndex) {
            failOutOfBounds(from, fromIndex, to, toIndex, length);
        }
        if (length == 0) {
            return;
        }
        if (RunConstants.REAL != null
                && RunConstants.STAND_INS.find(from) == null
                && RunConstants.STAND_INS.find(to) == null) {
            if (type != ElementType.POINTER) {
                System.arraycopy(from, fromIndex, to, toIndex, length);
            }
            RealHooks.copied(from, fromIndex, to, toIndex, length, site);
            return;
        }
        boolean counted = RunConstants.mirrors(site);
        Span source = counted ? RunConstants.paged(from, fromIndex) : RunConstants.pagedIfStandIn(from, fromIndex);
        Span target = counted ? RunConstants.paged(to, toIndex) : RunConstants.pagedIfStandIn(to, toIndex);
        RunConstants.TRANSFERS.copy(source, target, (long) length << type.shift, RunConstants.charged(site));
    }

    /** The JVM throws, so that its native frame tops the stack trace. Its message would give a stand-in no length. */
    @Hidden
    private static void failOutOfBounds(Object from, int fromIndex, Object to, int toIndex, int length) {
        try {
            System.arraycopy(from, fromIndex, to, toIndex, length);
        } catch (ArrayIndexOutOfBoundsException e) {
            Actor actor = Actor.current();
            actor.housekeeping++;
            try {
                Throwables.setMessage(e, "arraycopy: " + whyOutOfBounds(from, fromIndex, to, toIndex, length));
            } finally {
                actor.housekeeping--;
            }
            throw e;
        }
    }

    private static String whyOutOfBounds(Object from, int fromIndex, Object to, int toIndex, int length) {
        if (fromIndex < 0) {
            return outOfBounds("source", fromIndex, from);
        }
        if (toIndex < 0) {
            return outOfBounds("destination", toIndex, to);
        }
        if (length < 0) {
            return "length " + length + " is negative";
        }
        return (long) fromIndex + length > RunConstants.lengthOf(from)
                ? outOfBounds("last source", (long) fromIndex + length, from)
                : outOfBounds("last destination", (long) toIndex + length, to);
    }

    private static String outOfBounds(String which, long index, Object array) {
        return which + " index " + index + " out of bounds for "
                + ElementType.of(array).keyword() + "[" + RunConstants.lengthOf(array) + "]";
    }
}
