package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;

import dev.vmpager.internal.agent.jdk.Patch;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Applies a {@link Patch}: passes an argument or the result of a JDK method through the bridge. */
final class Patches extends Emitter {
    private final Patch patch;

    private Patches(Patch patch, MethodVisitor next) {
        super(next);
        this.patch = patch;
    }

    static MethodVisitor apply(Patch patch, int frameType, MethodVisitor next) {
        return switch (patch) {
            case LOAD_CLASS -> new Housekeeping("beginLoading", frameType, next);
            case LINK, TRANSFORM -> new Housekeeping("beginHousekeeping", frameType, next);
            default -> new Patches(patch, next);
        };
    }

    @Override
    public void visitCode() {
        super.visitCode();
        switch (patch) {
            case FILTER_FIELDS ->
                replace(1, "visibleFields", "([Ljava/lang/reflect/Field;)[Ljava/lang/reflect/Field;", 1);
            case FILTER_METHODS ->
                replace(
                        1,
                        "visibleMethods",
                        "(Ljava/lang/Class;[Ljava/lang/reflect/Method;)[Ljava/lang/reflect/Method;",
                        0,
                        1);
            case METHOD_ACCESSOR ->
                replace(1, "methodToInvoke", "(Ljava/lang/reflect/Method;)Ljava/lang/reflect/Method;", 1);
            case DEFINE_HIDDEN -> replace(4, "classToDefine", "(Ljava/lang/Class;[BI)[B", 2, 4, 7);
            default -> {}
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == ARETURN) {
            switch (patch) {
                case FIND_HANDLE ->
                    pass(
                            "foundHandle",
                            "(Ljava/lang/invoke/MethodHandle;Ljava/lang/Class;Ljava/lang/String;)Ljava/lang/invoke/MethodHandle;",
                            1,
                            2);
                case UNREFLECT ->
                    pass(
                            "unreflectedHandle",
                            "(Ljava/lang/invoke/MethodHandle;Ljava/lang/reflect/Method;)Ljava/lang/invoke/MethodHandle;",
                            1);
                case MBEAN_SERVER -> {
                    emit(DUP);
                    pass("mbeanServer", "(Ljava/lang/Object;)V");
                }
                default -> {}
            }
        }
        super.visitInsn(opcode);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        if (patch == Patch.NULL_MESSAGE && name.equals("getExtendedNPEMessage")) {
            pass("nullMessage", "(Ljava/lang/String;)Ljava/lang/String;");
        }
    }

    private void replace(int local, String hook, String descriptor, int... arguments) {
        pass(hook, descriptor, arguments);
        mv.visitVarInsn(ASTORE, local);
    }

    /** Calls the bridge with what is on the stack, then these local variables. */
    private void pass(String hook, String descriptor, int... locals) {
        Type[] types = Type.getArgumentTypes(descriptor);
        for (int i = 0; i < locals.length; i++) {
            load(types[types.length - locals.length + i], locals[i]);
        }
        call(Bridges.JDK, hook, descriptor);
    }
}
