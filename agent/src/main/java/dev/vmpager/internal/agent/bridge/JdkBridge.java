package dev.vmpager.internal.agent.bridge;

import dev.vmpager.internal.agent.hooks.Live;
import dev.vmpager.internal.agent.hooks.NullMessages;
import dev.vmpager.internal.agent.hooks.ReflectionHooks;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** The other ends of each {@link Patch}. */
public final class JdkBridge {
    private static final int HIDDEN_CLASS = 0x2;

    private JdkBridge() {}

    public static Field[] visibleFields(Field[] fields) {
        return ReflectionHooks.withoutAdded(fields);
    }

    public static Method[] visibleMethods(Class<?> owner, Method[] methods) {
        return ReflectionHooks.withoutWrappers(owner, methods);
    }

    public static Method methodToInvoke(Method method) {
        return ReflectionHooks.stubOrSelf(method);
    }

    public static MethodHandle foundHandle(MethodHandle handle, Class<?> owner, String name) {
        return ReflectionHooks.stubOrSelf(handle, owner, name);
    }

    public static MethodHandle unreflectedHandle(MethodHandle handle, Method method) {
        return ReflectionHooks.stubOrSelf(handle, method.getDeclaringClass(), method.getName());
    }

    public static byte[] classToDefine(Class<?> lookupClass, byte[] classFile, int flags) {
        return (flags & HIDDEN_CLASS) == 0 ? classFile : Live.TRANSFORMER.transformHidden(lookupClass, classFile);
    }

    public static @Nullable String nullMessage(@Nullable String message) {
        return message == null ? null : NullMessages.repair(message);
    }

    public static void mbeanServer(Object server) {
        Live.MBEAN_SERVER_LISTENER.accept(server);
    }
}
