package dev.vmpager.internal.agent.rewrite.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.vmpager.internal.agent.jdk.RawMethod;
import dev.vmpager.internal.agent.rewrite.Output;
import dev.vmpager.internal.agent.rewrite.Rewriting;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.live.access.Update;
import java.util.List;
import jdk.internal.misc.Unsafe;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Type;

class UnsafeCallTest {
    @SuppressWarnings("unused")
    static class Fixture {
        int getInt(Unsafe unsafe, Object base, long at) {
            return unsafe.getInt(base, at);
        }

        char getChar(Unsafe unsafe, Object base, long at) {
            return unsafe.getChar(base, at);
        }

        boolean getBoolean(Unsafe unsafe, Object base, long at) {
            return unsafe.getBoolean(base, at);
        }

        float getFloat(Unsafe unsafe, Object base, long at) {
            return unsafe.getFloat(base, at);
        }

        double getDouble(Unsafe unsafe, Object base, long at) {
            return unsafe.getDoubleVolatile(base, at);
        }

        void putShort(Unsafe unsafe, Object base, long at, short value) {
            unsafe.putShort(base, at, value);
        }

        void putFloat(Unsafe unsafe, Object base, long at, float value) {
            unsafe.putFloat(base, at, value);
        }

        void putDouble(Unsafe unsafe, Object base, long at, double value) {
            unsafe.putDouble(base, at, value);
        }

        long add(Unsafe unsafe, Object base, long at, long value) {
            return unsafe.getAndAddLong(base, at, value);
        }

        long exchange(Unsafe unsafe, Object base, long at, long old, long value) {
            return unsafe.compareAndExchangeLong(base, at, old, value);
        }

        boolean compareAndSet(Unsafe unsafe, Object base, long at, int old, int value) {
            return unsafe.compareAndSetInt(base, at, old, value);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
    getInt; update; 0, 0; 4; GET
    getChar; update; 0, 0; 2; GET
    getBoolean; update; 0, 0; 1; GET
    getDouble; updateOrdered; 0, 0; 8; GET
    putShort; update; 0, (long) value; 2; SET
    putFloat; update; 0, (long) floatToRawIntBits(); 4; SET
    putDouble; update; 0, doubleToRawLongBits(); 8; SET
    add; updateOrdered; 0, value; 8; ADD
    exchange; updateOrdered; old, value; 8; EXCHANGE
    compareAndSet; updateOrdered; (long) old, (long) value; 4; EXCHANGE
    """)
    @SuppressWarnings("EnumOrdinal")
    void accessor_passesItsValuesAsBits(String method, String hook, String values, int width, Update update) {
        assertThat(stepsOf(method))
                .contains("RawBridge.%s(base, at, %s, %d, %d)".formatted(hook, values, width, update.ordinal()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
    getFloat; Float.intBitsToFloat((int) update())
    getDouble; Double.longBitsToDouble(updateOrdered())
    compareAndSet; RawBridge.areSame(updateOrdered(), (long) old, 4)
    """)
    void result_isMadeFromTheOldBits(String method, String last) {
        assertThat(stepsOf(method)).containsSequence(last, "goto");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
    getInt; I; (int) update()
    getChar; C; (char) (int) update()
    getBoolean; Z; compare(update(), 0) & 1
    getLong; J; update()
    """)
    void integralResult_isNarrowed(String name, String type, String result) {
        String descriptor = "(Ljava/lang/Object;J)" + type;
        RawMethod raw = Rewriting.as(Mode.JDK)
                .method(Fixture.class, "getInt")
                .context()
                .rawMethods()
                .find("jdk/internal/misc/Unsafe", name, descriptor);

        // With no guard around it, there is no other path for the result to come by.
        Output alone = Rewriting.as(Mode.JDK).assembled("Alone", Stubs.descriptorOf(raw), code -> {
            new UnsafeCall(code).emit(raw, raw.operands(), Emitter.localsFor(raw.operands(), 0));
            code.emit(Type.getType(type).getOpcode(IRETURN));
        });

        assertThat(alone.steps()).endsWith("return " + result);
    }

    private static List<String> stepsOf(String method) {
        return Rewriting.as(Mode.JDK).method(Fixture.class, method).steps();
    }
}
