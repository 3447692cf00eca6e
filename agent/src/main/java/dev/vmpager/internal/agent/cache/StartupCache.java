package dev.vmpager.internal.agent.cache;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.jdk.Patch;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.jvm.JvmClasses;
import dev.vmpager.internal.sites.CodeMethod;
import dev.vmpager.internal.sites.FieldName;
import dev.vmpager.internal.sites.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns the work of start-up into bytes and back: the {@link JdkRewrites}, and everything that the rewritten classes refer
 * to by number or by name. Only the build of vmpager that wrote the bytes reads them, so the format has no version.
 */
public final class StartupCache {
    private static final Patch[] PATCHES = Patch.values();

    // The flags of a site.
    private static final int NEW_METHOD = 1;
    private static final int FIELD = 2;

    // The flags of a class.
    private static final int CONCERNED = 1;
    private static final int HAS_INITIALIZER = 2;
    private static final int REWRITTEN = 4;
    private static final int INITIALIZED = 8;

    private final RewriteContext rewriting;
    private final JdkRewrites rewrites;

    public StartupCache(RewriteContext rewriting, JdkRewrites rewrites) {
        this.rewriting = rewriting;
        this.rewrites = rewrites;
    }

    /** The bytes to keep, with the JDK classes that start-up has {@code initialized}.  The classes go first, as other threads may be adding to what they refer to. */
    public byte[] save(Set<String> initialized) {
        CacheOutput out = new CacheOutput();
        saveClasses(out, initialized);
        saveSites(out);
        List<String> owners = rewriting.rawMethods().ownersInOrder();
        out.number(owners.size());
        for (String owner : owners) {
            out.string(owner);
        }
        Map<String, byte[]> generated = new HashMap<>(rewriting.generated().all());
        out.number(generated.size());
        for (Map.Entry<String, byte[]> entry : generated.entrySet()) {
            out.string(entry.getKey());
            out.bytes(entry.getValue());
        }
        return out.finish();
    }

    /** Takes up what {@link #save} gave, before any site is numbered. Returns false, doing nothing, if it cannot. */
    public boolean restore(byte[] file) {
        if (!CacheOutput.isWhole(file) || !rewriting.sites().describeAll().isEmpty()) {
            return false;
        }
        CacheInput in = new CacheInput(file);
        restoreClasses(in);
        restoreSites(in);
        for (int left = in.number(); left > 0; left--) {
            rewriting.rawMethods().renumber(in.string());
        }
        for (int left = in.number(); left > 0; left--) {
            rewriting.generated().define(in.string(), in.bytes());
        }
        return true;
    }

    public void close() {
        rewrites.close();
    }

    @SuppressWarnings("ReferenceEquality") // a method's sites share one CodeMethod
    private void saveSites(CacheOutput out) {
        List<Site> sites = rewriting.sites().describeAll();
        out.number(sites.size());
        CodeMethod last = null;
        for (Site site : sites) {
            out.number(site.line << 16 | site.instruction);
            out.number((site.method != last ? NEW_METHOD : 0) | (site.field != null ? FIELD : 0));
            if (site.method != last) {
                last = site.method;
                out.string(last.className());
                out.string(last.file());
                out.string(last.name());
                out.string(last.descriptor());
            }
            if (site.field != null) {
                out.string(site.field.owner());
                out.string(site.field.name());
                out.string(site.field.descriptor());
            }
        }
    }

    private void restoreSites(CacheInput in) {
        CodeMethod method = null;
        for (int left = in.number(); left > 0; left--) {
            int position = in.number();
            int has = in.number();
            if ((has & NEW_METHOD) != 0) {
                method = new CodeMethod(in.string(), in.string(), in.string(), in.string(), null);
            }
            FieldName field = (has & FIELD) != 0 ? new FieldName(in.string(), in.string(), in.string()) : null;
            rewriting.sites().add(requireNonNull(method), position >>> 16, position & 0xFFFF, field);
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private void saveClasses(CacheOutput out, Set<String> initialized) {
        Map<String, JdkRewrites.Verdict> verdicts = new HashMap<>(rewrites.verdicts);
        out.number(verdicts.size());
        for (Map.Entry<String, JdkRewrites.Verdict> entry : verdicts.entrySet()) {
            JdkRewrites.Result result = rewrites.results.get(entry.getKey());
            out.string(entry.getKey());
            out.number((entry.getValue().concerned() ? CONCERNED : 0)
                    | (entry.getValue().hasInitializer() ? HAS_INITIALIZER : 0)
                    | (result != null ? REWRITTEN : 0)
                    | (initialized.contains(entry.getKey().replace('/', '.')) ? INITIALIZED : 0));
            if (result != null) {
                out.number((int) result.checksum());
                out.bytes(result.classFile());
                out.number(result.patches().size());
                for (Patch patch : result.patches()) {
                    out.number(patch.ordinal());
                }
            }
        }
    }

    private void restoreClasses(CacheInput in) {
        for (int left = in.number(); left > 0; left--) {
            String name = in.string();
            int has = in.number();
            rewrites.verdicts.put(name, new JdkRewrites.Verdict((has & CONCERNED) != 0, (has & HAS_INITIALIZER) != 0));
            if ((has & REWRITTEN) != 0) {
                long checksum = Integer.toUnsignedLong(in.number());
                byte[] classFile = in.bytes();
                List<Patch> patches = new ArrayList<>(0);
                for (int count = in.number(); count > 0; count--) {
                    patches.add(PATCHES[in.number()]);
                }
                rewrites.results.put(name, new JdkRewrites.Result(checksum, classFile, patches));
            }
            // The rewriter needs some of these, and if it loaded them itself, they would not be rewritten.
            Class<?> type = Class.forName(Object.class.getModule(), name.replace('/', '.'));
            if (type != null && (has & INITIALIZED) != 0) {
                JvmClasses.initialize(type);
            }
        }
    }
}
