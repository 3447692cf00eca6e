package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.heap.DeclaredField;
import dev.vmpager.internal.heap.ElementType;
import dev.vmpager.internal.heap.Region;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.threads.Actor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of an application's native method. JNI code can also fetch arrays from the fields of its operands and of its
 * class, and from arrays of arrays; for as long as any such call is running, those slots hold twins in place of
 * stand-ins. Arrays further away are not found.
 */
public final class NativeExposure {
    private record Swap(Object holder, long slot, Object standIn, Object twin) {}

    /** The raw offsets of a class's array fields. */
    private record Slots(List<Long> ofInstance, List<Long> ofClass) {}

    private static final ClassValue<Slots> SLOTS = new ClassValue<>() {
        @Override
        protected Slots computeValue(Class<?> type) {
            Class<?> parent = type.getSuperclass();
            Slots slots = new Slots(
                    new ArrayList<>(parent == null ? List.of() : get(parent).ofInstance()), new ArrayList<>());
            for (DeclaredField field : Live.RECORDS.fieldsOf(type)) {
                long slot = RawMemory.fieldOffset(type, field.name());
                if (field.descriptor().startsWith("[")
                        && !field.descriptor().endsWith(";")
                        && slot != RawMemory.NO_FIELD) {
                    (field.isStatic() ? slots.ofClass() : slots.ofInstance()).add(slot);
                }
            }
            return slots;
        }
    };

    /** Guards itself and {@link #running}. */
    private static final List<Swap> SWAPS = new ArrayList<>();

    private static int running;
    private static boolean warned;

    private final @Nullable Object[] operands;
    private boolean counted;

    private NativeExposure(@Nullable Object[] operands) {
        this.operands = operands;
    }

    public static NativeExposure begin(@Nullable Object[] operands, @Nullable Class<?> owner) {
        NativeExposure exposure = new NativeExposure(operands);
        Actor actor = Actor.current();
        actor.nativeCalls++;
        if (Live.STAND_INS.size() == 0) {
            return exposure;
        }
        actor.housekeeping++;
        try {
            if (!warned) {
                warned = true;
                Live.WARNINGS.add(
                        "JNI code ran while there were off-heap arrays. One that it reaches through more than one field looks empty to it; offheap=off rules that out.");
            }
            if (owner != null) {
                exposure.exposeFields(owner, SLOTS.get(owner).ofClass());
            }
            for (Object operand : operands) {
                if (operand instanceof Object[] array) {
                    exposure.exposeElements(array);
                } else if (operand != null
                        && !(operand instanceof String)
                        && !operand.getClass().isArray()) {
                    exposure.exposeFields(operand, SLOTS.get(operand.getClass()).ofInstance());
                }
            }
        } catch (RuntimeException | Error e) {
            exposure.end();
            throw e;
        } finally {
            actor.housekeeping--;
        }
        return exposure;
    }

    private void exposeFields(Object holder, List<Long> slots) {
        for (long slot : slots) {
            expose(holder, slot);
        }
    }

    private void exposeElements(Object[] array) {
        for (int i = 0; i < array.length; i++) {
            if (ElementType.primitiveLength(array[i]) >= 0
                    || array.getClass().getComponentType().isArray()) {
                expose(array, ElementType.REFERENCE.base + (long) i * RawMemory.referenceSize());
            }
        }
    }

    private void expose(Object holder, long slot) {
        if (!counted) {
            synchronized (SWAPS) {
                running++; // before looking, or a twin that another call put there could be taken back
                counted = true;
            }
        }
        Object value = RawMemory.getReference(holder, slot);
        if (value instanceof Object[] nested) {
            exposeElements(nested);
        } else if (value != null && Live.STAND_INS.find(value) != null) {
            Object twin = Twins.of(value);
            synchronized (SWAPS) {
                if (RawMemory.compareAndSetReference(holder, slot, value, twin)) {
                    SWAPS.add(new Swap(holder, slot, value, twin));
                }
            }
        }
    }

    public void end() {
        Actor actor = Actor.current();
        actor.nativeCalls--;
        if (!counted) {
            return;
        }
        actor.housekeeping++;
        try {
            synchronized (SWAPS) {
                counted = false;
                if (--running == 0) {
                    for (Swap swap : SWAPS) {
                        RawMemory.compareAndSetReference(swap.holder(), swap.slot(), swap.twin(), swap.standIn());
                    }
                    SWAPS.clear();
                }
            }
        } finally {
            actor.housekeeping--;
        }
    }

    /** What a native that returned {@code result} means: the stand-in, if that is a twin. */
    public @Nullable Object standInFor(@Nullable Object result) {
        for (Object operand : operands) {
            Region region = Live.STAND_INS.find(operand);
            if (region != null && result != null && region.twin() == result) {
                return operand;
            }
        }
        return result;
    }
}
