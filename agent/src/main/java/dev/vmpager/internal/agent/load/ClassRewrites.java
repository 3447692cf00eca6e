package dev.vmpager.internal.agent.load;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.cache.JdkRewrites;
import dev.vmpager.internal.agent.cache.StartupCache;
import dev.vmpager.internal.agent.classfile.ClassRecord;
import dev.vmpager.internal.agent.classfile.ClassRecord.Definition;
import dev.vmpager.internal.agent.classfile.ClassRecords;
import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.jdk.Patch;
import dev.vmpager.internal.agent.jdk.Quirks;
import dev.vmpager.internal.agent.rewrite.ClassRewriter;
import dev.vmpager.internal.agent.rewrite.Rewritten;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.jvm.JvmClasses;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.access.Allocations;
import dev.vmpager.internal.result.RunResult;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Chooses each class's {@link Mode}, has it rewritten, and acts on what could not be done. */
public final class ClassRewrites {
    final Unloading unloading;

    private final RewriteContext rewriting;
    private final ClassRewriter rewriter;
    private final ClassRecords records;
    private final LiveRun run;
    private final Allocations allocations;
    private volatile ClassGlobs include;
    private volatile ClassGlobs exclude;

    /** Null under the model, which charges a library's accesses to its own lines. */
    private volatile @Nullable UsersCode users;

    private volatile boolean watchesCallbacks;

    private final JdkRewrites startup = new JdkRewrites();
    private final Map<String, Boolean> applied = new ConcurrentHashMap<>();
    /** By {@link Class#getName}, the JDK's classes and our own that need nothing more. */
    private final Map<String, Boolean> settled = new ConcurrentHashMap<>();

    /** For a {@link Guest}: the names of the classes that it will have to restore. */
    private final Map<String, Boolean> changed = new ConcurrentHashMap<>();

    public ClassRewrites(RewriteContext rewriting, ClassRecords records, LiveRun run, Allocations allocations) {
        this.rewriting = rewriting;
        this.records = records;
        this.run = run;
        this.allocations = allocations;
        rewriter = new ClassRewriter(rewriting);
        unloading = new Unloading(run);
        include = new ClassGlobs(run.settings().include());
        exclude = new ClassGlobs(run.settings().exclude());
        users = rewriting.isReal() ? new UsersCode(run.settings().mine()) : null;
    }

    /** For a {@link Guest}'s visit: takes its choice of classes, and forgets which have been rewritten. */
    void startAfresh(RunResult.Settings settings, Class<?>[] loaded) {
        include = new ClassGlobs(settings.include());
        exclude = new ClassGlobs(settings.exclude());
        UsersCode judge = new UsersCode(settings.mine());
        judge.findMainJar(loaded);
        users = judge;
        startup.close();
        // The rewriter must have loaded what it needs before another thread asks it to rewrite one of those classes.
        for (String name : List.of("java/lang/String", "java/lang/ClassLoader", "java/util/zip/Inflater")) {
            rewrite(
                    Object.class.getModule(),
                    null,
                    null,
                    name,
                    requireNonNull(rewriting.jdk().read(name)).bytes(),
                    Definition.LATE);
        }
        settled.clear();
        changed.clear();
        records.clear();
    }

    /** From now on, the program's methods are to notice when native code calls them. */
    void watchCallbacks() {
        watchesCallbacks = true;
    }

    boolean isTheProgramsOwn(Class<?> type) {
        return records.find(type) != null;
    }

    boolean isGuest() {
        return rewriting.isGuest();
    }

    boolean hasChanged(Class<?> type) {
        return changed.containsKey(type.getName());
    }

    static boolean isExempt(String internalName) {
        return Bridges.isOurs(internalName)
                || Bridges.isGenerated(internalName)
                || Quirks.isReflectionGlue(internalName);
    }

    /** A loader of ours holds the user's replacement policy, which runs inside the pager. */
    private static boolean isExempt(@Nullable ClassLoader loader) {
        return loader != null && loader.getClass().getName().equals("dev.vmpager.internal.custom.PolicyLoader");
    }

    /** Returns the rewritten class file, or null to leave it as it is. */
    byte @Nullable [] rewrite(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable ProtectionDomain domain,
            @Nullable String name,
            byte[] classFile,
            Definition definition) {
        boolean isJdk = rewriting.jdk().contains(module);
        JdkRewrites.Result known = isJdk && name != null ? startup.find(name, classFile) : null;
        if (name != null && known != null) {
            noteApplied(known.patches());
            settled.put(name.replace('/', '.'), true);
            return known.classFile().length == 0 ? null : known.classFile();
        }
        Outline outline = new Outline(classFile);
        if (isExempt(outline.name) || isExempt(loader)) {
            return null;
        }
        ClassRecord record = new ClassRecord(outline, loader, isGuest() ? Definition.LATE : definition);
        if (isJdk) {
            return rewriteJdkClass(outline, record);
        }
        UsersCode judge = users;
        if (judge != null) {
            record.isUsers = isUsers(judge, record, domain);
        }
        if (outline.bringsNativeCode()) {
            allocations.keepArraysReal();
        }
        if (allocations.spills() && outline.callsInto("dev/vmpager/memory/")) {
            allocations.stopSpilling();
        }
        record.watchesCallbacks = watchesCallbacks;
        byte[] result = rewrite(outline, record, modeOf(outline)).classFile();
        if (!record.hidden) {
            records.add(record);
        }
        return result;
    }

    /** A class that comes back from a later agent has no domain, but has just been judged. */
    private boolean isUsers(UsersCode judge, ClassRecord record, @Nullable ProtectionDomain domain) {
        ClassRecord earlier = domain == null ? records.find(record.loader(), record.name) : null;
        return earlier != null ? earlier.isUsers : judge.includes(record.name, record.loader(), domain);
    }

    private byte @Nullable [] rewriteJdkClass(Outline outline, ClassRecord record) {
        if (record.hidden) {
            return rewriter.concerns(outline)
                    ? rewrite(outline, record, rewriting.isReal() ? rewriter.modeOf(outline) : Mode.JDK)
                            .classFile()
                    : null;
        }
        JdkRewrites.Verdict verdict = judge(outline);
        byte[] result = null;
        if (verdict.concerned() || verdict.hasInitializer()) {
            Rewritten rewritten = rewrite(outline, record, rewriter.modeOf(outline));
            startup.keep(outline.name, outline.bytes(), rewritten);
            result = rewritten.classFile();
        }
        settled.put(outline.name.replace('/', '.'), true);
        return result;
    }

    private JdkRewrites.Verdict judge(Outline jdkClass) {
        rewriting.rawMethods().remember(jdkClass);
        JdkRewrites.Verdict verdict = new JdkRewrites.Verdict(rewriter.concerns(jdkClass), jdkClass.hasInitializer());
        startup.keep(jdkClass.name, verdict);
        return verdict;
    }

    public StartupCache startupCache() {
        return new StartupCache(rewriting, startup);
    }

    private void noteApplied(List<Patch> patches) {
        for (Patch patch : patches) {
            applied.put(patch.name(), true);
        }
    }

    private Mode modeOf(Outline applicationClass) {
        boolean counted = include.matches(applicationClass.name)
                && !exclude.matches(applicationClass.name)
                && !Quirks.isGenerated(applicationClass);
        return counted ? Mode.APPLICATION : Mode.UNCOUNTED;
    }

    private Rewritten rewrite(Outline outline, ClassRecord record, Mode mode) {
        Rewritten result = rewriter.rewrite(outline, record, mode);
        noteApplied(result.patches());
        unloading.rewrote(record);
        if (isGuest() && result.classFile() != null) {
            changed.put(outline.name.replace('/', '.'), true);
        }
        for (String method : result.uncounted()) {
            run.warnings.add(nameOf(outline, method) + " is too large to rewrite, so its accesses are not counted.");
        }
        for (String method : result.unguarded()) {
            giveUpStandIns(nameOf(outline, method) + " is too large to rewrite");
        }
        // Handling a large method takes JDK classes that may have been loaded just now, out of the transformer's sight.
        if (!result.uncounted().isEmpty()) {
            MissedClasses.suspected = true;
        }
        return result;
    }

    private static String nameOf(Outline outline, String method) {
        return outline.name.replace('/', '.') + "." + method;
    }

    /** Some code cannot be kept from stand-ins, so there must be none. */
    public void giveUpStandIns(String why) {
        allocations.mirrorEverything();
        if (run.standIns.size() > 0) {
            Fatal.stop(why + " and could be given an off-heap array; run with offheap=off");
        }
        if (run.settings().offheap() != RunResult.Settings.OFFHEAP_OFF) {
            run.warnings.add(why + ", so every array is mirrored and none is off-heap.");
        }
    }

    /** How a class that the JVM is redefining must be treated, so that it keeps the members that it has. */
    Definition redefinitionOf(Class<?> type) {
        ClassRecord record = records.find(type);
        return record != null && record.extensible ? Definition.FIRST : Definition.LATE;
    }

    /** Whether a class has passed through the rewriter, or never needs to. */
    boolean hasSeen(Class<?> type) {
        boolean isBoot = type.getClassLoader() == null;
        if (isBoot && settled.containsKey(type.getName())) {
            return true;
        }
        if (isExempt(Type.getInternalName(type)) || isExempt(type.getClassLoader())) {
            if (isBoot) {
                settled.put(type.getName(), true);
            }
            return true;
        }
        return rewriting.jdk().contains(type.getModule())
                ? settled.containsKey(type.getName())
                : records.find(type) != null;
    }

    /** Whether a loaded class has yet to be rewritten and would change. */
    boolean isDue(Class<?> type) {
        if (hasSeen(type)) {
            return false;
        }
        if (!rewriting.jdk().contains(type.getModule())) {
            return true;
        }
        String name = Type.getInternalName(type);
        JdkRewrites.Verdict verdict = startup.verdicts.get(name);
        if (verdict == null) {
            Outline outline = rewriting.jdk().read(name);
            if (outline == null) {
                return true;
            }
            verdict = judge(outline);
        }
        boolean due = verdict.concerned() || (verdict.hasInitializer() && !JvmClasses.isInitialized(type));
        if (!due) {
            settled.put(type.getName(), true);
        }
        return due;
    }

    /** The patches that should have been applied by the end of start-up, but found nothing to patch. */
    public List<Patch> missingPatches() {
        List<Patch> missing = new ArrayList<>();
        for (Patch patch : Patch.values()) {
            if (patch.isAppliedAtStart() && !applied.containsKey(patch.name())) {
                missing.add(patch);
            }
        }
        return missing;
    }
}
