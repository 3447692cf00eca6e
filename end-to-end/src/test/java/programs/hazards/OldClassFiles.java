package programs.hazards;

import static org.objectweb.asm.Opcodes.*;

import java.util.function.ToIntFunction;
import org.objectweb.asm.*;

/** Uses its own ASM to make a class of each version, with what compilers of the day emitted and javac no longer does. */
public class OldClassFiles {
    static byte[] generate(int version) {
        ClassWriter writer = new ClassWriter(version < V1_6 ? ClassWriter.COMPUTE_MAXS : ClassWriter.COMPUTE_FRAMES);
        writer.visit(
                version, ACC_PUBLIC, "Old", null, "java/lang/Object", new String[] {"java/util/function/ToIntFunction"
                });
        writer.visitField(0, "twice", "I", null, null);
        writer.visitField(0, "twice", "J", null, null); // as obfuscators name them
        writer.visitField(ACC_STATIC, "grid", "[[I", null, null);

        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitLdcInsn(7L);
        code.visitFieldInsn(PUTFIELD, "Old", "twice", "J"); // before super()
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.visitInsn(ICONST_2);
        code.visitIntInsn(SIPUSH, 3_000);
        code.visitMultiANewArrayInsn("[[I", 2);
        code.visitFieldInsn(PUTSTATIC, "Old", "grid", "[[I");
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);

        code = writer.visitMethod(ACC_PUBLIC, "applyAsInt", "(Ljava/lang/Object;)I", null, null);
        code.visitVarInsn(ALOAD, 1);
        code.visitTypeInsn(CHECKCAST, "[I");
        code.visitMethodInsn(
                INVOKEVIRTUAL, version < V1_5 ? "java/lang/Object" : "[I", "clone", "()Ljava/lang/Object;", false);
        code.visitTypeInsn(CHECKCAST, "[I");
        code.visitVarInsn(ASTORE, 1);
        Label subroutine = new Label();
        if (version < V1_6) {
            code.visitJumpInsn(JSR, subroutine);
        } else {
            copyElement(code);
        }
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, "Old", "twice", "I");
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, "Old", "twice", "J");
        code.visitInsn(L2I);
        code.visitInsn(IADD);
        code.visitFieldInsn(GETSTATIC, "Old", "grid", "[[I");
        code.visitInsn(ICONST_1);
        code.visitInsn(AALOAD);
        code.visitInsn(ARRAYLENGTH);
        code.visitInsn(IADD);
        code.visitInsn(IRETURN);
        if (version < V1_6) {
            code.visitLabel(subroutine);
            code.visitVarInsn(ASTORE, 2);
            copyElement(code);
            code.visitVarInsn(RET, 2);
        }
        code.visitMaxs(0, 0);
        return writer.toByteArray();
    }

    static void copyElement(MethodVisitor code) {
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(ALOAD, 1);
        code.visitIntInsn(SIPUSH, 4_000);
        code.visitInsn(IALOAD);
        code.visitFieldInsn(PUTFIELD, "Old", "twice", "I");
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Exception {
        for (int major = 45; major <= 44 + Runtime.version().feature(); major++) {
            byte[] classFile = generate(major == 45 ? V1_1 : major);
            Class<?> type = new ClassLoader() {
                Class<?> define() {
                    return defineClass("Old", classFile, 0, classFile.length);
                }
            }.define();
            System.out.println(major + " "
                    + ((ToIntFunction<Object>) type.getConstructor().newInstance()).applyAsInt(Show.squares(5_000)));
        }
        Show.attempt(
                "broken",
                () -> java.lang.invoke.MethodHandles.lookup().defineClass(java.util.Arrays.copyOf(generate(V1_8), 40)));
    }
}
