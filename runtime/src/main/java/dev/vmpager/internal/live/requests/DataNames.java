package dev.vmpager.internal.live.requests;

import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.objects.ElementType;
import dev.vmpager.internal.objects.Region;
import dev.vmpager.internal.threads.Actor;
import java.util.ArrayList;
import java.util.List;

/** Moves arrays to origins that bear the names that the program gave them. */
public final class DataNames {
    private DataNames() {}

    /**
     * Names an array and its rows, and returns how many arrays that is.
     */
    public static int give(LiveRun run, Object array, String name) {
        List<Object> arrays = new ArrayList<>();
        addWithRows(array, arrays);
        Object[] all = arrays.toArray();
        String interned = name.intern();
        int named = 0;
        Actor actor = Actor.current();
        run.lock.enterGuarded(actor);
        try {
            for (Object each : all) {
                Region region = run.standIns.find(each);
                if (region != null) {
                    run.regions.rename(region, interned);
                }
                named += region != null || run.layout.rename(each, interned) ? 1 : 0;
            }
        } finally {
            run.lock.exit(actor);
        }
        if (named == 0 && ElementType.lengthOf(array) > 0) {
            run.warnings.add("The array \"" + name + "\" kept no name: " + run.layout.whyNameless());
        }
        return named;
    }

    /** It follows the declared dimensions only, as an {@code Object[]} may hold itself. */
    private static void addWithRows(Object array, List<Object> arrays) {
        arrays.add(array);
        if (array instanceof Object[] rows && dimensions(array) > 1) {
            for (Object row : rows) {
                if (row != null && dimensions(row) < dimensions(array)) {
                    addWithRows(row, arrays);
                }
            }
        }
    }

    private static int dimensions(Object array) {
        return array.getClass().getName().lastIndexOf('[') + 1;
    }
}
