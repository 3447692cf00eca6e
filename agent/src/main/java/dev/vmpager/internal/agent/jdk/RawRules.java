package dev.vmpager.internal.agent.jdk;

import static org.objectweb.asm.Opcodes.ACC_NATIVE;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.classfile.Outline;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the rule for a raw method. A method that declares an array parameter has a safe default. A native that takes
 * an {@code Object} may do anything with it, so each is listed here.
 */
final class RawRules {
    static final String UNSAFE = "jdk/internal/misc/Unsafe";

    /** Classes and methods whose {@code Object} parameters are never read as arrays. */
    private static final Set<String> IDENTITY = Set.of(
            "java/lang/Class",
            "java/lang/StackTraceElement",
            "java/lang/System.identityHashCode",
            "java/lang/Thread",
            "java/lang/invoke/MethodHandleImpl",
            "java/lang/invoke/MethodHandleNatives",
            "java/lang/ref/Finalizer",
            "java/lang/ref/PhantomReference",
            "java/lang/ref/Reference",
            "java/lang/reflect/Method",
            "java/net/PlainDatagramSocketImpl",
            "java/net/PlainSocketImpl",
            "java/security/AccessController",
            "java/util/stream/Streams$RangeIntSpliterator",
            "jdk/internal/misc/Unsafe.unpark",
            "jdk/internal/reflect/ConstantPool",
            "jdk/internal/reflect/DirectMethodHandleAccessor$NativeAccessor",
            "jdk/internal/reflect/NativeMethodAccessorImpl",
            "sun/instrument/InstrumentationImpl");

    /** Modules and classes whose natives keep or read arrays that they are given as {@code Object}. */
    private static final Set<String> TWIN = Set.of(
            "java.desktop",
            "jdk.crypto.cryptoki",
            "jdk.internal.vm.ci",
            "jdk/internal/foreign/abi/fallback/LibFallback");

    private static final Map<String, Staging> STAGED = Map.ofEntries(
            Map.entry("java/io/FileInputStream.readBytes", Staging.READ),
            Map.entry("java/io/RandomAccessFile.readBytes", Staging.READ),
            Map.entry("java/io/RandomAccessFile.readBytes0", Staging.READ),
            Map.entry("java/net/SocketInputStream.socketRead0", Staging.READ),
            Map.entry("java/io/FileOutputStream.writeBytes", Staging.WRITE),
            Map.entry("java/io/RandomAccessFile.writeBytes", Staging.WRITE),
            Map.entry("java/io/RandomAccessFile.writeBytes0", Staging.WRITE),
            Map.entry("java/net/SocketOutputStream.socketWrite0", Staging.WRITE),
            Map.entry("java/util/zip/Adler32.updateBytes", Staging.CHECKSUM),
            Map.entry("java/util/zip/CRC32.updateBytes0", Staging.CHECKSUM),
            // It has a Java body, but even the interpreter replaces it.
            Map.entry("java/util/zip/CRC32C.updateBytes", Staging.CHECKSUM_TO_END),
            Map.entry("java/lang/ClassLoader.defineClass0", Staging.WHOLE),
            Map.entry("java/lang/ClassLoader.defineClass1", Staging.WHOLE),
            Map.entry("jdk/internal/misc/Unsafe.defineClass0", Staging.WHOLE),
            Map.entry("java/util/zip/Deflater.setDictionary", Staging.WHOLE),
            Map.entry("java/util/zip/Inflater.setDictionary", Staging.WHOLE),
            Map.entry("java/util/zip/Deflater.deflateBytesBytes", Staging.ZLIB),
            Map.entry("java/util/zip/Deflater.deflateBytesBuffer", Staging.ZLIB),
            Map.entry("java/util/zip/Deflater.deflateBufferBytes", Staging.ZLIB),
            Map.entry("java/util/zip/Inflater.inflateBytesBytes", Staging.ZLIB),
            Map.entry("java/util/zip/Inflater.inflateBytesBuffer", Staging.ZLIB),
            Map.entry("java/util/zip/Inflater.inflateBufferBytes", Staging.ZLIB));

    private RawRules() {}

    static boolean isRaw(String owner, Outline.Member method) {
        return (method.is(ACC_NATIVE) || method.intrinsic()) && mayBeRaw(owner, method.descriptor());
    }

    /** A test on the descriptor alone, which spares reading most classes. */
    static boolean mayBeRaw(String owner, String descriptor) {
        return Descriptors.takesPrimitiveArray(descriptor)
                || Descriptors.takesObject(descriptor)
                || (descriptor.startsWith("([" + Descriptors.OBJECT) && owner.equals("java/util/Arrays"));
    }

    static @Nullable Staging stagingOf(String owner, String name) {
        if (owner.equals("java/lang/reflect/Array") && !name.equals("getLength")) {
            return name.startsWith("get") ? Staging.GET_ELEMENT : name.startsWith("set") ? Staging.SET_ELEMENT : null;
        }
        return STAGED.get(owner + "." + name);
    }

    static Rule ruleOf(String module, String owner, Outline.Member method) {
        String qualified = owner + "." + method.name();
        if (stagingOf(owner, method.name()) != null) {
            return Rule.STAGED;
        }
        if (IDENTITY.contains(owner) || IDENTITY.contains(qualified)) {
            return Rule.IDENTITY;
        }
        if (qualified.equals("java/lang/System.arraycopy")) {
            return Rule.ARRAYCOPY;
        }
        if (qualified.equals("java/lang/reflect/Array.getLength")) {
            return Rule.LENGTH;
        }
        if (owner.equals(UNSAFE) && method.descriptor().startsWith("(" + Descriptors.OBJECT + "J")) {
            return unsafeRule(method.name());
        }
        if (!method.is(ACC_NATIVE)) {
            return Rule.BODY;
        }
        boolean known = !Descriptors.takesObject(method.descriptor()) || TWIN.contains(module) || TWIN.contains(owner);
        return known ? Rule.TWIN : Rule.UNKNOWN;
    }

    private static Rule unsafeRule(String name) {
        if (name.equals("copyMemory0") || name.equals("copySwapMemory0") || name.equals("setMemory0")) {
            return Rule.UNSAFE_BULK;
        }
        if (name.contains("Reference")) {
            return Rule.IDENTITY; // a primitive array holds no pointers
        }
        return UnsafeAccessor.parse(name) == null ? Rule.UNKNOWN : Rule.UNSAFE_ACCESS;
    }
}
