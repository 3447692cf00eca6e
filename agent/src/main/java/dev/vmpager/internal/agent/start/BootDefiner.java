package dev.vmpager.internal.agent.start;

import java.util.function.Function;
import jdk.internal.misc.Unsafe;

/** Defines the first classes in the boot loader. {@link BootClasses} loads it alone, so it uses only the JDK. */
public final class BootDefiner implements Function<byte[], Class<?>> {
    public BootDefiner() {}

    @Override
    public Class<?> apply(byte[] classFile) {
        return Unsafe.getUnsafe().defineClass(null, classFile, 0, classFile.length, null, null);
    }
}
