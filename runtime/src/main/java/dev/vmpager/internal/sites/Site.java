package dev.vmpager.internal.sites;

import dev.vmpager.internal.result.RunResult.Place;
import org.jspecify.annotations.Nullable;

/** One rewritten instruction that has run. */
public final class Site extends Account {
    public final int id;
    public final CodeMethod method;
    public final int line;
    /** For an array instruction, its position among the array instructions of the original method. */
    public final int instruction;

    public final @Nullable FieldName field;

    /** The heap's memo of where this instruction's field is, or of the array that it has lately used. */
    public @Nullable Object link;

    @Nullable
    Origin origins;

    Site(int id, CodeMethod method, int line, int instruction, @Nullable FieldName field) {
        this.id = id;
        this.method = method;
        this.line = line;
        this.instruction = instruction;
        this.field = field;
    }

    public Place place() {
        return new Place(method.className(), method.name(), line, method.file());
    }
}
