package dev.vmpager.internal.agent.load;

import dev.vmpager.internal.agent.classfile.ClassRecord.Definition;
import dev.vmpager.internal.agent.rewrite.NativeWrapper;
import dev.vmpager.internal.threads.Actor;
import dev.vmpager.internal.threads.StackGuard;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/**
 * Receives classes from the JVM. It is registered as able to retransform, so agents such as JaCoCo always come first and
 * see class files as they were written.
 *
 * <p>The JVM does not show a transformer the classes that were loaded before it, or that it loads itself, and it ignores
 * one that throws. {@link #catchUp} finds those classes and rewrites them late.
 */
public final class Transformer implements ClassFileTransformer {
    /** Read, without a fence, before each of the application's calls into the JDK. */
    public static boolean mayHaveMissedClasses;

    private final Instrumentation instrumentation;
    private final ClassRewrites rewrites;
    private final Map<String, String> failures = new ConcurrentHashMap<>();
    private volatile boolean installed;

    public Transformer(Instrumentation instrumentation, ClassRewrites rewrites) {
        this.instrumentation = instrumentation;
        this.rewrites = rewrites;
    }

    public void install() {
        instrumentation.addTransformer(this, true);
        instrumentation.setNativeMethodPrefix(this, NativeWrapper.PREFIX);
        catchUp();
        installed = true;
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        boolean finished = false;
        try {
            boolean isDone = (name != null && ClassRewrites.isExempt(name)) || LaterAgents.isRewritten(classFile);
            byte[] result = isDone ? null : rewrite(module, loader, redefined, classFile, name);
            finished = true;
            return result;
        } finally {
            if (!finished) {
                mayHaveMissedClasses = true; // no call here: the stack may be what ran out
            }
        }
    }

    private byte @Nullable [] rewrite(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable Class<?> redefined,
            byte[] classFile,
            @Nullable String name) {
        Actor actor = Actor.current();
        boolean wasRewriting = actor.rewriting;
        actor.rewriting = true;
        actor.housekeeping++;
        try {
            Definition definition = redefined == null ? Definition.FIRST : rewrites.redefinitionOf(redefined);
            byte[] result = rewriteSomehow(module, loader, name, classFile, definition);
            LaterAgents.remember(actor, classFile, result);
            return result;
        } catch (RuntimeException e) {
            // If the class file is simply broken, the JVM will say so and there will be nothing to catch up with.
            failures.put(name != null ? name : new ClassReader(classFile).getClassName(), e.toString());
            throw e;
        } finally {
            actor.housekeeping--;
            actor.rewriting = wasRewriting;
        }
    }

    private byte @Nullable [] rewriteSomehow(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String name,
            byte[] classFile,
            Definition definition) {
        try {
            return rewrites.rewrite(module, loader, name, classFile, definition);
        } catch (StackOverflowError | OutOfMemoryError first) {
            class Retry implements Runnable {
                boolean succeeded;
                byte @Nullable [] result;

                @Override
                public void run() {
                    Actor.current().rewriting = true;
                    try {
                        result = rewrites.rewrite(module, loader, name, classFile, definition);
                        succeeded = true;
                    } catch (RuntimeException | Error again) {
                        succeeded = false;
                    }
                }
            }
            Retry retry = new Retry();
            LastResort.run(retry);
            if (!retry.succeeded) {
                throw first;
            }
            LastResort.replenish();
            return retry.result;
        }
    }

    /**
     * Comes as a class loader defines a class, while the definition can still fail. If the JVM had no room to run the
     * transformer, it does fail, as it might have without the agent, and may be tried again.
     */
    public void checkDefinition(Class<?> type) {
        if (!installed || Actor.current().rewriting || rewrites.hasSeen(type)) {
            return;
        }
        String failure = failures.remove(Type.getInternalName(type));
        if (failure == null) {
            throw new OutOfMemoryError("vmpager: no heap or stack left to rewrite " + type.getName());
        }
        rewrites.giveUpStandIns(type.getName() + " could not be rewritten (" + failure + ")");
    }

    /** Whether {@code agent} is vmpager's own {@link Instrumentation}. */
    public boolean belongsTo(Object agent) {
        return agent == instrumentation;
    }

    /** Returns what another agent's transformer should have, given what it did return; see {@link LaterAgents}. */
    public byte @Nullable [] afterLaterAgent(
            byte @Nullable [] classFile,
            Object handover,
            @Nullable Module module,
            @Nullable ClassLoader loader,
            @Nullable Class<?> redefined) {
        if (classFile == null || module == null) {
            LaterAgents.restore(handover);
            return classFile;
        }
        byte[] result = transform(module, loader, null, redefined, null, classFile);
        return result == null ? classFile : result;
    }

    /** Returns the class file to define as a hidden class. */
    public byte[] transformHidden(Class<?> lookupClass, byte[] classFile) {
        Actor actor = Actor.current();
        if (actor.rewriting) {
            return classFile;
        }
        actor.rewriting = true;
        actor.housekeeping++;
        try {
            if (ClassRewrites.isExempt(Type.getInternalName(lookupClass))) {
                return classFile;
            }
            byte[] result = rewriteSomehow(
                    lookupClass.getModule(), lookupClass.getClassLoader(), null, classFile, Definition.HIDDEN);
            return result == null ? classFile : result;
        } catch (RuntimeException broken) {
            return classFile; // for the JVM to reject in its own words
        } finally {
            actor.housekeeping--;
            actor.rewriting = false;
        }
    }

    /** Rewrites every loaded class that has not been, until doing so loads no more. */
    @DontInline
    public void catchUp() {
        Actor actor = Actor.current();
        if (actor.inside || actor.housekeeping > 0) {
            return;
        }
        actor.housekeeping++;
        boolean finished = false;
        try {
            StackGuard.checkDeep();
            mayHaveMissedClasses = false;
            List<Class<?>> tried = new ArrayList<>();
            for (List<Class<?>> due = due(tried); !due.isEmpty(); due = due(tried)) {
                retransform(due);
                tried.addAll(due);
            }
            finished = true;
        } catch (StackOverflowError e) {
            // the next call may have more stack
        } finally {
            mayHaveMissedClasses |= !finished;
            actor.housekeeping--;
        }
    }

    /** The names of the loaded classes that should have been rewritten and are not. */
    public List<String> missed() {
        List<String> names = new ArrayList<>();
        for (Class<?> type : due(List.of())) {
            names.add(type.getName());
        }
        return names;
    }

    private List<Class<?>> due(List<Class<?>> tried) {
        List<Class<?>> due = new ArrayList<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (instrumentation.isModifiableClass(type) && rewrites.isDue(type) && !tried.contains(type)) {
                due.add(type);
            }
        }
        return due;
    }

    private void retransform(List<Class<?>> classes) {
        try {
            instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
        } catch (UnmodifiableClassException | LinkageError | UnsupportedOperationException | InternalError e) {
            if (classes.size() == 1) {
                failures.put(Type.getInternalName(classes.get(0)), e.toString());
            } else {
                for (Class<?> type : classes) {
                    retransform(List.of(type)); // the JVM takes all or none
                }
                return;
            }
        }
        for (Class<?> type : classes) {
            String failure = failures.remove(Type.getInternalName(type));
            if (failure != null) {
                rewrites.giveUpStandIns(type.getName() + " could not be rewritten (" + failure + ")");
            }
        }
    }
}
