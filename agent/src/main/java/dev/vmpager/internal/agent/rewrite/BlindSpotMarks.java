package dev.vmpager.internal.agent.rewrite;

import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import dev.vmpager.internal.agent.jdk.Library;
import dev.vmpager.internal.agent.rewrite.emit.Bridges;
import dev.vmpager.internal.agent.rewrite.emit.Emitter;
import dev.vmpager.internal.agent.rewrite.emit.MethodContext;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import dev.vmpager.internal.sites.BlindSpot;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Marks where a method uses a {@link BlindSpot}: under the model, counted code's calls for data that it leaves out, and
 * under either layout, each block of excluded code that reaches an array or a field.
 */
final class BlindSpotMarks extends Emitter {
    private final MethodContext context;
    private boolean blockIsMarked;

    BlindSpotMarks(MethodContext context, MethodVisitor next) {
        super(next);
        this.context = context;
    }

    @Override
    public void visitFrame(int type, int localCount, Object[] locals, int stackCount, Object[] stack) {
        blockIsMarked = false;
        super.visitFrame(type, localCount, locals, stackCount, stack);
    }

    @Override
    public void visitInsn(int opcode) {
        // Not between an index and its aaload, which ArrayInstructions must find side by side.
        if (ArrayInstructions.isArrayInstruction(opcode) && opcode != Opcodes.AALOAD) {
            markExcludedBlock();
        }
        super.visitInsn(opcode);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        if (opcode == GETFIELD || opcode == PUTFIELD) {
            markExcludedBlock();
        }
        super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (context.hasOwnBridge()) {
            mark(Library.blindSpotOf(owner, name));
        }
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        if (context.hasOwnBridge() && bootstrap.getOwner().equals("java/lang/runtime/ObjectMethods")) {
            mark(BlindSpot.RECORD_METHODS);
        }
        super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    private void markExcludedBlock() {
        if (context.mode == Mode.UNCOUNTED && !blockIsMarked) {
            blockIsMarked = true;
            mark(BlindSpot.EXCLUDED_CODE);
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private void mark(@Nullable BlindSpot spot) {
        if (spot != null) {
            context.useStack(1);
            push(spot.ordinal());
            call(Bridges.CALLS, "blind", "(I)V");
        }
    }
}
