package dev.vmpager.internal.agent.rewrite;

import dev.vmpager.internal.sites.CodeMethod;
import dev.vmpager.internal.sites.FieldName;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the visitors that rewrite one method share. The added code uses local variables above the method's own, but only
 * between two of its instructions, so the method's stack map frames stay valid and none has to be computed.
 */
final class MethodContext {
    final Toolkit toolkit;
    final Mode mode;
    final String className;
    final CodeMethod method;
    /** The local variable that holds the enclosing call while another is made. */
    final int callLocal;
    /** The first of the local variables for any other use. */
    final int scratchLocal;

    int maxLocals;
    /** The most that added code puts on the operand stack. It is kept low, as it enlarges every compiled frame. */
    int extraStack;

    int line;
    boolean changed;
    /** Whether the method has an instruction that may need the original class file to word its exception. */
    boolean needsOriginal;
    /** In a constructor: whether {@code this} cannot yet be passed to a method. */
    boolean beforeSuper;
    /** In a constructor: whether the instruction being visited is the call of {@code super} or {@code this}. */
    boolean callingSuper;
    /** The accesses that are in {@link TightLoops}. */
    BitSet tightAccesses = new BitSet(0);

    private int access = -1;

    /** The sites of the fields that were written {@link #beforeSuper}. */
    final List<Integer> earlyWrites = new ArrayList<>(0);

    MethodContext(Toolkit toolkit, Mode mode, String className, CodeMethod method, int ownLocals) {
        this.toolkit = toolkit;
        this.mode = mode;
        this.className = className;
        this.method = method;
        maxLocals = ownLocals;
        callLocal = ownLocals;
        scratchLocal = ownLocals + 1;
    }

    /** Numbers the current instruction. */
    int newSite(int arrayInstruction, @Nullable FieldName field) {
        useStack(1); // for the number
        return toolkit.sites().add(method, line, arrayInstruction, field);
    }

    /** Numbers the current instruction, and returns the number in the form that the bridge takes. */
    int newEncodedSite() {
        return mode.encode(newSite(0, null));
    }

    /** Moves on to the next of the method's own array and field instructions. */
    void nextAccess() {
        access++;
    }

    /** The bridge class for the current access: one for counted application code, or else the given one. */
    String bridgeOr(String otherwise) {
        if (mode != Mode.APPLICATION) {
            return otherwise;
        }
        return access >= 0 && tightAccesses.get(access) ? Bridges.LOOPS : Bridges.COUNTED;
    }

    void useStack(int slots) {
        changed = true;
        extraStack = Math.max(extraStack, slots);
    }

    void useLocalsBelow(int end) {
        changed = true;
        maxLocals = Math.max(maxLocals, end);
    }
}
