package dev.vmpager.internal.agent.jdk;

import static java.util.Objects.requireNonNull;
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
    private final List<String> owners = new ArrayList<>();
    private volatile RawMethod[] byId = new RawMethod[0];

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

    /** The classes whose raw methods have been numbered, in that order. */
    public synchronized List<String> ownersInOrder() {
        return new ArrayList<>(owners);
    }

    /** Gives a class's raw methods the next numbers, to repeat another run's numbering. */
    public void renumber(String owner) {
        learn(requireNonNull(jdk.read(owner)));
    }

    private Declarations learn(Outline outline) {
        List<Outline.Member> raw = new ArrayList<>(0);
        for (Outline.Member method : outline.methods) {
            if (RawRules.isRaw(outline.name, method)) {
                raw.add(method);
            }
        }
        Declarations declarations =
                new Declarations(raw.isEmpty() ? List.of() : number(outline.name, raw), outline.reader.getSuperName());
        byOwner.put(outline.name, declarations);
        return declarations;
    }

    private synchronized List<RawMethod> number(String owner, List<Outline.Member> members) {
        RawMethod[] all = Arrays.copyOf(byId, byId.length + members.size());
        List<RawMethod> numbered = new ArrayList<>();
        for (Outline.Member member : members) {
            int id = byId.length + numbered.size();
            Rule rule = RawRules.ruleOf(jdk.moduleName(owner), owner, member);
            all[id] = new RawMethod(id, owner, member, rule, RawRules.stagingOf(owner, member.name()));
            numbered.add(all[id]);
        }
        owners.add(owner);
        byId = all;
        return numbered;
    }
}
