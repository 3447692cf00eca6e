package dev.vmpager.internal.agent.jdk;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;

import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.classfile.JdkImage;
import dev.vmpager.internal.agent.classfile.Outline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the raw methods of the running JDK, by reading its classes as calls to them turn up. */
public final class RawMethods {
    private record Declarations(
            List<RawMethod> raw, @Nullable String superName) {}

    private final JdkImage jdk;
    private final Map<String, Declarations> byOwner = new ConcurrentHashMap<>();
    private volatile RawMethod[] byId = new RawMethod[512];
    private int count;

    public RawMethods(JdkImage jdk) {
        this.jdk = jdk;
    }

    /** The raw method that a call reaches, or null if there is none or nothing need be done about it. */
    public @Nullable RawMethod find(String owner, String name, String descriptor) {
        if (name.equals("<init>") || !RawRules.mayBeRaw(owner, descriptor)) {
            return null;
        }
        // Inherited raw methods all take arrays; looking up the superclasses of every equals(Object) would be slow.
        boolean mayInherit = Descriptors.takesPrimitiveArray(descriptor);
        for (String type = owner; type != null && jdk.contains(type); ) {
            Declarations declarations = declarationsOf(type);
            for (RawMethod method : declarations.raw()) {
                if (method.name().equals(name) && method.descriptor().equals(descriptor)) {
                    boolean reached = type.equals(owner) || !method.member().is(ACC_PRIVATE);
                    return reached && method.rule() != Rule.IDENTITY ? method : null;
                }
            }
            type = mayInherit ? declarations.superName() : null;
        }
        return null;
    }

    public boolean areCalledBy(Outline outline) {
        for (Outline.Call call : outline.calls()) {
            if (find(call.owner(), call.name(), call.descriptor()) != null) {
                return true;
            }
        }
        return false;
    }

    public List<RawMethod> declaredBy(String owner) {
        return declarationsOf(owner).raw();
    }

    public RawMethod byId(int id) {
        return byId[id];
    }

    private Declarations declarationsOf(String owner) {
        Declarations known = byOwner.get(owner);
        if (known != null) {
            return known;
        }
        Outline outline = jdk.read(owner);
        if (outline != null) {
            return learn(outline);
        }
        Declarations none = new Declarations(List.of(), null);
        byOwner.put(owner, none);
        return none;
    }

    /** Notes the raw methods of a class that has been read anyway. */
    public void remember(Outline outline) {
        if (!byOwner.containsKey(outline.name)) {
            learn(outline);
        }
    }

    private Declarations learn(Outline outline) {
        List<RawMethod> raw = new ArrayList<>(0);
        for (Outline.Member method : outline.methods) {
            if (RawRules.isRaw(outline.name, method)) {
                Rule rule = RawRules.ruleOf(jdk.moduleName(outline.name), outline.name, method);
                raw.add(number(outline.name, method, rule, RawRules.stagingOf(outline.name, method.name())));
            }
        }
        Declarations declarations = new Declarations(raw, outline.reader.getSuperName());
        byOwner.put(outline.name, declarations);
        return declarations;
    }

    private synchronized RawMethod number(String owner, Outline.Member member, Rule rule, @Nullable Staging staging) {
        RawMethod[] all = count < byId.length ? byId : Arrays.copyOf(byId, 2 * count);
        RawMethod method = new RawMethod(count, owner, member, rule, staging);
        all[count++] = method;
        byId = all;
        return method;
    }
}
