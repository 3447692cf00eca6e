package dev.vmpager.internal.custom;

import dev.vmpager.internal.paging.PolicyException;
import dev.vmpager.internal.policies.BuiltIn;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the policy that the user named: a built-in one, a class, or a {@code .java} file. */
public final class PolicyNames {
    private PolicyNames() {}

    /**
     * Returns the policy, or throws {@link BadInputException}.
     *
     * @param classPath where a user's class and what it needs are; empty for the class path of this JVM
     */
    public static PolicySpec resolve(String text, String classPath) {
        String name = text.split(":", 2)[0].strip();
        if (BuiltIn.named(name) != null) {
            return PolicySpec.parse(text);
        }
        String path = classPath.isEmpty() ? System.getProperty("java.class.path") : classPath;
        try {
            return specOf(text, text.endsWith(".java") ? compile(text, path) : load(text, path));
        } catch (ClassNotFoundException e) {
            if (classPath.isEmpty() && !name.contains(".")) {
                return PolicySpec.parse(text); // which says what was probably meant
            }
            throw new BadInputException(
                    "no such policy, and no such class "
                            + (classPath.isEmpty() ? "on the class path; policy-path says where it is" : "in " + path),
                    e);
        } catch (LinkageError e) {
            throw new BadInputException("cannot load the class: " + e, e);
        }
    }

    private static Class<?> load(String name, String path) throws ClassNotFoundException {
        return Class.forName(name, false, new PolicyLoader(path, Map.of()));
    }

    private static Class<?> compile(String file, String path) throws ClassNotFoundException {
        Map<String, byte[]> classes = PolicySource.compile(new File(file), path);
        PolicyLoader loader = new PolicyLoader(path, classes);
        List<Class<?>> policies = new ArrayList<>();
        for (String name : classes.keySet()) {
            Class<?> type = Class.forName(name, false, loader);
            if (isPolicy(type) && !type.isAnonymousClass()) {
                policies.add(type);
            }
        }
        if (policies.size() != 1) {
            throw new BadInputException("the file must have one class that implements "
                    + ReplacementPolicy.class.getName() + ", but has " + policies.size());
        }
        return policies.get(0);
    }

    private static boolean isPolicy(Class<?> type) {
        return ReplacementPolicy.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers());
    }

    private static PolicySpec specOf(String text, Class<?> type) {
        if (!isPolicy(type)) {
            throw new BadInputException(
                    type.getName() + " is not a concrete class that implements " + ReplacementPolicy.class.getName());
        }
        Constructor<?> constructor = constructorOf(type);
        constructor.setAccessible(true);
        return PolicySpec.of(text, frames -> instantiate(constructor, frames));
    }

    private static Constructor<?> constructorOf(Class<?> type) {
        Constructor<?> plain = null;
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (Arrays.equals(constructor.getParameterTypes(), new Class<?>[] {Frames.class})) {
                return constructor;
            }
            if (constructor.getParameterCount() == 0) {
                plain = constructor;
            }
        }
        if (plain == null) {
            throw new BadInputException(type.getName() + " needs a constructor that takes Frames, or takes nothing");
        }
        return plain;
    }

    private static ReplacementPolicy instantiate(Constructor<?> constructor, Frames frames) {
        try {
            return (ReplacementPolicy)
                    (constructor.getParameterCount() == 0
                            ? constructor.newInstance()
                            : constructor.newInstance(frames));
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            throw PolicyException.thrownBy(
                    constructor.getDeclaringClass(), Objects.requireNonNullElse(e.getCause(), e));
        } catch (ReflectiveOperationException | LinkageError e) {
            throw PolicyException.thrownBy(constructor.getDeclaringClass(), e);
        }
    }
}
