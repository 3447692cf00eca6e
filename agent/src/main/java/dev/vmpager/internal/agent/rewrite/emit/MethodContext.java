package dev.vmpager.internal.agent.rewrite.emit;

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
public final class MethodContext {
    /** A copy of an array and an index, the lane's two arrays, a window and a site. */
    private static final int WINDOW_STACK = 7;

    public final RewriteContext rewriting;
    public final Mode mode;

    /** How its fields are counted. It is {@link #mode}, except that the real layout counts a lambda's captures as it does the JDK's. */
    public Mode counting;

    public final String className;
    public final CodeMethod method;
    /** The local variable that holds the enclosing call while another is made. */
    public int callLocal;
    /** The first of the local variables for any other use. */
    public int scratchLocal;

    /** In a method with leased loops, the two variables that hold the thread's lane, all through the method. */
    public int laneLocal;

    public int maxLocals;
    /** The most that added code puts on the operand stack. It is kept low, as it enlarges every compiled frame. */
    public int extraStack;

    public int line;
    public boolean changed;
    /** Whether the method has an instruction that may need the original class file to word its exception. */
    public boolean needsOriginal;
    /** In a constructor: whether {@code this} cannot yet be passed to a method. */
    public boolean beforeSuper;
    /** In a constructor: whether the instruction being visited is the call of {@code super} or {@code this}. */
    public boolean callingSuper;
    /** The accesses that are in {@link TightLoops}. */
    public BitSet tightAccesses = new BitSet(0);

    /** For each access, one more than its window in a leased loop, or 0. */
    private byte[] windows = {};

    private int access = -1;

    /** The sites of the fields that were written {@link #beforeSuper}. */
    public final List<Integer> earlyWrites = new ArrayList<>(0);

    public MethodContext(RewriteContext rewriting, Mode mode, String className, CodeMethod method, int ownLocals) {
        this.rewriting = rewriting;
        this.mode = mode;
        counting = mode;
        this.className = className;
        this.method = method;
        maxLocals = ownLocals;
        callLocal = ownLocals;
        scratchLocal = ownLocals + 1;
    }

    /** Numbers the current instruction. */
    public int newSite(int arrayInstruction, @Nullable FieldName field) {
        useStack(1); // for the number
        return rewriting.sites().add(method, line, arrayInstruction, field);
    }

    /** Numbers the current instruction, and returns the number in the form that the bridge takes. */
    public int newEncodedSite() {
        return counting.encode(newSite(0, null));
    }

    /** Moves on to the next of the method's own array and field instructions. */
    public void nextAccess() {
        access++;
    }

    /** Makes room for a lane, before any instruction has been rewritten, and says which accesses have a window. */
    public void reserveLane(byte[] windowsOfAccesses) {
        windows = windowsOfAccesses;
        laneLocal = callLocal;
        callLocal += 2;
        scratchLocal += 2;
        useLocalsBelow(callLocal);
        useStack(WINDOW_STACK);
    }

    /** The current access's window, or -1. */
    public int window() {
        return access >= 0 && access < windows.length ? windows[access] - 1 : -1;
    }

    /** Whether accesses go to the bridge for the model's counted application code, which takes plain site numbers. */
    public boolean hasOwnBridge() {
        return mode == Mode.APPLICATION && !rewriting.isReal();
    }

    /** The bridge class for the current array instruction. */
    public String elementBridge() {
        return rewriting.isReal() && mode.mirrors() ? Bridges.COUNTED : bridgeOr(Bridges.ARRAYS);
    }

    /** The bridge class for the current field instruction. */
    public String fieldBridge() {
        return rewriting.isReal() ? Bridges.REAL : bridgeOr(Bridges.FIELDS);
    }

    /** Numbers a field instruction, in the form that {@link #fieldBridge} takes. */
    public int newFieldSite(FieldName field) {
        int site = newSite(0, field);
        return rewriting.isReal() ? counting.encode(site) : site;
    }

    /** The bridge class for the current access: one for counted application code, or else the given one. */
    private String bridgeOr(String otherwise) {
        if (!hasOwnBridge()) {
            return otherwise;
        }
        return access >= 0 && tightAccesses.get(access) ? Bridges.LOOPS : Bridges.COUNTED;
    }

    public void useStack(int words) {
        changed = true;
        extraStack = Math.max(extraStack, words);
    }

    public void useLocalsBelow(int end) {
        changed = true;
        maxLocals = Math.max(maxLocals, end);
    }
}
