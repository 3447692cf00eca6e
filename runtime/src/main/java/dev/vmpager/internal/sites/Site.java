package dev.vmpager.internal.sites;

import dev.vmpager.internal.result.RunResult.Place;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** One rewritten instruction that has run. */
public final class Site extends Account {
    public final int id;
    public final CodeMethod method;
    public final int line;

    /** A copy of the method's, to spare a hit one load. */
    public final boolean isUsers;
    /** For an array instruction, its position among the array instructions of the original method. */
    public final int instruction;

    public final @Nullable FieldName field;

    /** The layout's memo of where this instruction's field is, or of the array that it has lately used. */
    public @Nullable Object link;

    // For a field instruction, a copy of what a hit needs from the link, as each further load delays a hit. The pager's
    // lock guards it.

    /** The field's distance from its object's address or, for a static, its address. */
    public long offset;

    /** The field's raw offset in the real object, or 0 until the copy is made. */
    public int rawOffset;

    /** The raw offset of the field that carries the object's address, or 0 if there is none. */
    public int addressField;

    /** The same for the object's origin. */
    public int originField;

    /** The bytes of the field's value that the store holds. */
    public int width;

    public @Nullable Origin staticOrigin;

    /** For one of the {@link CallSites}: the user's call, and the instruction of a library or the JDK that runs during it. */
    @Nullable
    Site call;

    public @Nullable Site inside;

    @Nullable
    Origin origins;

    /** For a loop: the iterations that it runs before it takes a lease. Threads may race here. */
    public int patience;

    /** For an instruction in a loop: the thread that came to it last, until it is known to be linked. Threads may race here too. */
    public long lastThread;

    /** Whether it is. */
    @Stable
    public boolean isLinked;

    /** Whether its number has been taken back, because its class was unloaded. */
    public boolean isDropped;

    Site(int id, CodeMethod method, int line, int instruction, @Nullable FieldName field) {
        this.id = id;
        this.method = method;
        this.line = line;
        isUsers = method.isUsers();
        this.instruction = instruction;
        this.field = field;
    }

    public Place place() {
        return new Place(method.className(), method.name(), line, method.file());
    }
}
