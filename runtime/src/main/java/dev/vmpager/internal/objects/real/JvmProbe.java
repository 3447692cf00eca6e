package dev.vmpager.internal.objects.real;

/** What the real layout asks of the JVM. It is asked under the pager's lock, so it must not load a class or wait. */
public interface JvmProbe {
    /** The bytes that an object takes on the heap. */
    long sizeOf(Object object);

    /** The garbage collections since the JVM started. */
    long collections();
}
