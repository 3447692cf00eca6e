package dev.vmpager.internal.live.access;

import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.objects.model.ModelLayout;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Makes the arrays that counted code allocates, and gives them addresses. Only under the real layout is allocating a reference. */
public final class Allocations {
    /** HotSpot refuses longer arrays whatever the heap size, so they must fail here too. */
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 2;

    private final LiveRun run;
    private final @Nullable RealAccesses real;
    private final HeapRoom heap = new HeapRoom();
    private volatile long offheap;
    private volatile boolean keepsArraysReal;
    private volatile boolean spills;

    public Allocations(LiveRun run) {
        this.run = run;
        real = RealAccesses.of(run);
        offheap = run.settings().offheap();
        spills = run.mechanisms.spills();
    }

    /** Keeps every later array on the heap. */
    public void mirrorEverything() {
        offheap = Settings.OFFHEAP_OFF;
        run.giveUpStandIns();
    }

    /** Keeps every later array on the heap if it fits there, as code that cannot be rewritten may come to read it. */
    public void keepArraysReal() {
        keepsArraysReal = true;
    }

    /** Whether large arrays stay on the heap only because that is quicker. */
    public boolean spills() {
        return spills;
    }

    /** Ends that, for a program that may lock or protect its arrays. */
    public void stopSpilling() {
        spills = false;
    }

    /** Whether a primitive array of this size would live only in the store. */
    public boolean isOffHeap(ElementType type, int length) {
        if (length <= 0 || length > MAX_LENGTH || type.width == 0 || (long) length << type.shift < offheap) {
            return false;
        }
        Actor actor = Actor.current();
        long bytes = (long) length << type.shift;
        return !actor.inside && !(keepsArraysReal ? heap.fits(bytes) : spills && HeapRoom.fitsNow(bytes));
    }

    /** A new primitive array: a stand-in if it is large. The length is not negative. */
    public Object newArray(ElementType type, int length, Site site) {
        if (!isOffHeap(type, length)) {
            Object array = type.newArray(length);
            adopt(array, site);
            return array;
        }
        Object standIn = type.newArray(0);
        placeStandIn(standIn, length, site);
        return standIn;
    }

    /** A new array with these lengths, none negative. Each array comes just before its elements in the address space. */
    public Object newNested(Class<?> arrayClass, int[] lengths, int depth, Site site) {
        Class<?> component = arrayClass.getComponentType();
        if (component.isPrimitive()) {
            return newArray(ElementType.ofArrayClass(arrayClass), lengths[depth], site);
        }
        Object[] array = (Object[]) Array.newInstance(component, lengths[depth]);
        adopt(array, site);
        for (int i = 0; depth + 1 < lengths.length && i < array.length; i++) {
            array[i] = newNested(component, lengths, depth + 1, site);
        }
        return array;
    }

    /** Gives addresses to a real array that {@code site} has just allocated. */
    @DontInline
    public void adopt(Object array, Site site) {
        Actor actor = Actor.current();
        if (!run.lock.admits(actor)) {
            return;
        }
        if (real != null) {
            real.allocated(array, site, actor);
        } else if (ElementType.lengthOf(array) > 0 && run.layout instanceof ModelLayout model) {
            run.lock.enterGuarded(actor);
            try {
                model.placeArray(array, site, DataKind.MIRRORED);
            } finally {
                run.lock.exit(actor);
            }
        }
    }

    @DontInline
    private void placeStandIn(Object standIn, int length, Site site) {
        Actor actor = Actor.current();
        run.lock.enterGuarded(actor);
        try {
            Region region = run.regions.placeStandIn(standIn, length, site);
            region.wouldCrowdTheHeap = keepsArraysReal;
            // The JVM would zero the array. Under copy-on-write, pages are to stay untouched until they are written.
            if (real != null && !run.mechanisms.cow()) {
                real.zero(region.address, region.bytes(), site, region.origin);
            }
        } finally {
            run.lock.exit(actor);
            Reference.reachabilityFence(standIn);
        }
    }
}
