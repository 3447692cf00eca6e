package dev.vmpager.internal.agent.hooks.natives;

import dev.vmpager.internal.agent.hooks.RunConstants;
import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.objects.DeclaredField;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.threads.Actor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of an application's native method. JNI code can also fetch arrays from the fields of its operands and of its
 * class, and from arrays of arrays; for as long as any such call is running, those fields and elements hold twins in place of
 * stand-ins. Arrays further away are not found.
 */
public final class NativeExposure {
    private record Swap(Object holder, long rawOffset, Object standIn, Object twin) {}

    /** The raw offsets of a class's array fields. */
    private record ArrayFields(List<Long> ofInstance, List<Long> ofClass) {}

    private static final ClassValue<ArrayFields> ARRAY_FIELDS = new ClassValue<>() {
        @Override
        protected ArrayFields computeValue(Class<?> type) {
            Class<?> parent = type.getSuperclass();
            ArrayFields rawOffsets = new ArrayFields(
                    new ArrayList<>(parent == null ? List.of() : get(parent).ofInstance()), new ArrayList<>());
            for (DeclaredField field : RunConstants.RECORDS.fieldsOf(type)) {
                long rawOffset = RawMemory.fieldOffset(type, field.name());
                if (field.descriptor().startsWith("[")
                        && !field.descriptor().endsWith(";")
                        && rawOffset != RawMemory.NO_FIELD) {
                    (field.isStatic() ? rawOffsets.ofClass() : rawOffsets.ofInstance()).add(rawOffset);
                }
            }
            return rawOffsets;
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
        if (RunConstants.STAND_INS.size() == 0) {
            return exposure;
        }
        actor.housekeeping++;
        try {
            if (!warned) {
                warned = true;
                RunConstants.WARNINGS.add(
                        "JNI code ran while there were off-heap arrays. One that it reaches through more than one field looks empty to it; offheap=off rules that out.");
            }
            if (owner != null) {
                exposure.exposeFields(owner, ARRAY_FIELDS.get(owner).ofClass());
            }
            for (Object operand : operands) {
                if (operand instanceof Object[] array) {
                    exposure.exposeElements(array);
                } else if (operand != null
                        && !(operand instanceof String)
                        && !operand.getClass().isArray()) {
                    exposure.exposeFields(
                            operand, ARRAY_FIELDS.get(operand.getClass()).ofInstance());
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

    private void exposeFields(Object holder, List<Long> rawOffsets) {
        for (long rawOffset : rawOffsets) {
            expose(holder, rawOffset);
        }
    }

    private void exposeElements(Object[] array) {
        for (int i = 0; i < array.length; i++) {
            if (ElementType.primitiveLength(array[i]) >= 0
                    || array.getClass().getComponentType().isArray()) {
                expose(array, ElementType.POINTER.base + (long) i * RawMemory.pointerSize());
            }
        }
    }

    private void expose(Object holder, long rawOffset) {
        if (!counted) {
            synchronized (SWAPS) {
                running++; // before looking, or a twin that another call put there could be taken back
                counted = true;
            }
        }
        Object value = RawMemory.getPointer(holder, rawOffset);
        if (value instanceof Object[] nested) {
            exposeElements(nested);
        } else if (value != null && RunConstants.STAND_INS.find(value) != null) {
            Object twin = Twins.of(value);
            synchronized (SWAPS) {
                if (RawMemory.compareAndSetPointer(holder, rawOffset, value, twin)) {
                    SWAPS.add(new Swap(holder, rawOffset, value, twin));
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
                        RawMemory.compareAndSetPointer(swap.holder(), swap.rawOffset(), swap.twin(), swap.standIn());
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
            Region region = RunConstants.STAND_INS.find(operand);
            if (region != null && result != null && region.twin() == result) {
                return operand;
            }
        }
        return result;
    }
}
