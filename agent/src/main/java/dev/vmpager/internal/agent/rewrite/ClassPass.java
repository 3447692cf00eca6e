package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_MODULE;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.F_NEW;

import dev.vmpager.internal.agent.classfile.ClassRecord;
import dev.vmpager.internal.agent.classfile.Descriptors;
import dev.vmpager.internal.agent.classfile.Outline;
import dev.vmpager.internal.agent.jdk.Patch;
import dev.vmpager.internal.agent.jdk.Quirks;
import dev.vmpager.internal.agent.rewrite.calls.ArrayCopyCalls;
import dev.vmpager.internal.agent.rewrite.calls.CallBrackets;
import dev.vmpager.internal.agent.rewrite.calls.Callbacks;
import dev.vmpager.internal.agent.rewrite.calls.ModelEffects;
import dev.vmpager.internal.agent.rewrite.calls.NativeWrapper;
import dev.vmpager.internal.agent.rewrite.calls.RawCalls;
import dev.vmpager.internal.agent.rewrite.calls.RawStores;
import dev.vmpager.internal.agent.rewrite.calls.RealEffects;
import dev.vmpager.internal.agent.rewrite.calls.RealTransfers;
import dev.vmpager.internal.agent.rewrite.calls.StubCalls;
import dev.vmpager.internal.agent.rewrite.emit.LabelTypes;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.agent.rewrite.loops.LeasedLoops;
import dev.vmpager.internal.objects.DeclaredField;
import dev.vmpager.internal.objects.model.Carrier;
import dev.vmpager.internal.sites.CodeMethod;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.ClassNode;

/** One attempt at a class: adds the members that it needs, and chains the visitors for each method. */
final class ClassPass extends ClassVisitor {
    private static final int ADDED_FIELD = ACC_PRIVATE | ACC_TRANSIENT | ACC_SYNTHETIC;

    private final RewriteContext rewriting;
    private final Outline outline;
    private final ClassRecord record;
    private final Mode mode;
    private final Scope scope;
    private final Depths depths;
    private final String className;
    private final List<MethodContext> contexts = new ArrayList<>();
    private final List<String> uncounted = new ArrayList<>(0);
    private final List<String> unguarded = new ArrayList<>(0);
    private final List<Patch> patches = new ArrayList<>(0);

    private String file = "";
    private int methodsSeen;
    private boolean changed;

    ClassPass(
            RewriteContext rewriting,
            Outline outline,
            ClassRecord record,
            Mode mode,
            Scope scope,
            Depths depths,
            ClassWriter writer) {
        super(ASM9, writer);
        this.rewriting = rewriting;
        this.outline = outline;
        this.record = record;
        this.mode = mode;
        this.scope = scope;
        this.depths = depths;
        className = outline.name.replace('/', '.');
    }

    @Override
    public void visitSource(@Nullable String source, @Nullable String debug) {
        file = source == null ? "" : source;
        super.visitSource(source, debug);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        Outline.Member member = outline.methods.get(methodsSeen++);
        if (member.is(ACC_NATIVE) && record.extensible && !mode.isJdk()) {
            changed = true;
            record.wrappedNatives.add(name + descriptor);
            return new NativeWrapper(
                    cv,
                    outline,
                    member,
                    super.visitMethod(access & ~ACC_NATIVE, name, descriptor, signature, exceptions));
        }
        MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, exceptions);
        if (member.is(ACC_NATIVE | ACC_ABSTRACT)) {
            return writer;
        }
        Depth depth = depths.of(name, descriptor);
        if (depth != Depth.FULL && mode == Mode.APPLICATION) {
            uncounted.add(name);
        }
        if (depth == Depth.UNTOUCHED) {
            return leaveUntouched(member, writer);
        }
        Mode methodMode = depth == Depth.FULL ? mode : mode.isJdk() ? Mode.JDK : Mode.UNCOUNTED;
        CodeMethod method = new CodeMethod(
                className,
                file,
                name,
                descriptor,
                mode.isJdk() && !record.hidden ? null : record,
                rewriting.isReal() && methodMode == Mode.APPLICATION && record.isUsers);
        MethodContext context = new MethodContext(rewriting, methodMode, outline.name, method, member.maxLocals());
        contexts.add(context);
        if (rewriting.isReal() && depth == Depth.FULL && mode == Mode.UNCOUNTED && Quirks.isGenerated(outline)) {
            context.counting = Mode.COLLECTION;
        }
        if (context.hasOwnBridge()) {
            context.tightAccesses = TightLoops.in(outline, member);
        }
        if (depth == Depth.GUARDED) {
            return new StandInGuard(header(), member, context, writer);
        }
        boolean isRedefined = !record.extensible && !record.hidden;
        MethodVisitor last = isRedefined && rewriting.isReal() ? new SharedConstants(writer) : writer;
        MethodVisitor next = mode.isJdk()
                ? patch(member, context, last)
                : record.watchesCallbacks ? new Callbacks(context, outline, member, last) : last;
        next = scope == Scope.INITIALIZER ? next : rewriteAccesses(member, context, next);
        boolean isTheProgramsOwn = !mode.isJdk() && depth == Depth.FULL && !Quirks.isGenerated(outline);
        return isTheProgramsOwn
                ? LeasedLoops.around(outline, member, context, new BlindSpotMarks(context, next))
                : next;
    }

    private MethodVisitor leaveUntouched(Outline.Member member, MethodVisitor writer) {
        if (outline.mentionsPrimitiveArrays() || rewriting.rawMethods().areCalledBy(outline)) {
            unguarded.add(member.name());
        }
        return writer;
    }

    private MethodVisitor patch(Outline.Member member, MethodContext context, MethodVisitor writer) {
        int frameType = scope == Scope.RAW_CALLS ? F_NEW : F_FULL;
        if (member.name().equals("<clinit>")) {
            changed = true;
            return new Housekeeping("beginHousekeeping", frameType, writer);
        }
        Patch patch = Patch.of(outline.name, member.name(), member.descriptor());
        if (patch == null) {
            return writer;
        }
        changed = true;
        patches.add(patch);
        return Patches.apply(patch, context, frameType, writer);
    }

    /** Built from the last visitor to the first. Each lets the bridge calls of the earlier ones through. */
    private MethodVisitor rewriteAccesses(Outline.Member member, MethodContext context, MethodVisitor last) {
        MethodVisitor next = last;
        if (scope == Scope.RAW_CALLS) {
            next = new RawCalls(
                    context,
                    LabelTypes.adapter(outline.name, member.access(), member.name(), member.descriptor(), next));
        }
        if (rewriting.codePages() && context.mode == Mode.APPLICATION) {
            next = new MethodEntry(context, member.codeBytes(), next);
        }
        next = mode.isJdk() ? new QuirkInstructions(context, next) : new StubCalls(context, next);
        next = new RawStores(context, next);
        next = new ArrayCopyCalls(context, next);
        if (rewriting.isReal()) {
            next = new CallBrackets(context, new RealEffects(context, outline), RealTransfers.around(context, next));
        } else if (context.mode.mirrors()) {
            next = new CallBrackets(context, new ModelEffects(context), next);
        }
        if (context.counting.mirrors()) {
            next = new FieldInstructions(context, outline, next);
        }
        next = new AllocationInstructions(context, next);
        if (context.counting.mirrors() && member.name().equals("<init>")) {
            next = new Constructors(context, String.valueOf(outline.reader.getSuperName()), next);
        }
        next = new ArrayInstructions(context, next);
        return rewriting.isReal() && context.counting.mirrors()
                ? new RealInstructions(context, outline, member, ParallelTasks.around(context, next))
                : next;
    }

    private ClassNode header() {
        ClassNode node = new ClassNode();
        outline.reader.accept(node, ClassReader.SKIP_CODE);
        return node;
    }

    @Override
    public void visitEnd() {
        if (carriesAddress()) {
            changed = true;
            cv.visitField(ADDED_FIELD, Carrier.ADDRESS, "J", null, null).visitEnd();
            cv.visitField(ADDED_FIELD, Carrier.ORIGIN, Descriptors.OBJECT, null, null)
                    .visitEnd();
            cv.visitField(ADDED_FIELD, Carrier.ANCHOR, Descriptors.OBJECT, null, null)
                    .visitEnd();
        }
        super.visitEnd();
    }

    /** Only the top of a hierarchy has the fields, and only if no JDK code can reach its objects' fields another way. */
    private boolean carriesAddress() {
        int access = outline.reader.getAccess();
        String superName = outline.reader.getSuperName();
        if (mode != Mode.APPLICATION
                || rewriting.isReal()
                || !record.extensible
                || (access & (ACC_INTERFACE | ACC_MODULE)) != 0
                || !("java/lang/Object".equals(superName) || "java/lang/Record".equals(superName))) {
            return false;
        }
        boolean mayHaveFields = (access & ACC_FINAL) == 0;
        for (DeclaredField field : outline.fields) {
            if (field.name().startsWith(Carrier.PREFIX)) {
                return false;
            }
            mayHaveFields |= !field.isStatic();
        }
        return mayHaveFields;
    }

    boolean changedAnything() {
        boolean any = changed;
        for (MethodContext context : contexts) {
            any |= context.changed;
        }
        return any;
    }

    Rewritten outcome(byte @Nullable [] classFile) {
        for (MethodContext context : contexts) {
            if (context.needsOriginal && !mode.isJdk()) {
                record.keepOriginal(outline.bytes());
            }
        }
        return new Rewritten(classFile, uncounted, unguarded, patches);
    }
}
