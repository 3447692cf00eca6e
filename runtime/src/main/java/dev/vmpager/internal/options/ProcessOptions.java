package dev.vmpager.internal.options;

import dev.vmpager.internal.processes.ProcessRules;
import dev.vmpager.internal.processes.ProcessRules.Control;
import dev.vmpager.internal.processes.ProcessRules.Group;
import dev.vmpager.internal.processes.ProcessRules.Scheme;
import dev.vmpager.internal.processes.Processes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns the options that concern processes into their rules. */
final class ProcessOptions {
    static final ProcessRules GLOBAL = new ProcessRules(Scheme.GLOBAL, 1, 1, 1, 1, 1, Control.OFF, false, List.of());

    private static final int GROW = 100;
    private static final int SHRINK = 1_000;
    private static final int MAX_PRIORITY = 1_000_000;

    private final OptionValues values;
    private final int frames;

    /** {@code frames} are those that processes can have. */
    ProcessOptions(OptionValues values, int frames) {
        this.values = values;
        this.frames = frames;
    }

    /** Null if no option calls for processes. */
    @Nullable
    ProcessRules rules() {
        Parameters allocation = new Parameters(values, Option.ALLOCATION);
        Scheme scheme = scheme(allocation);
        Control control = control();
        boolean loadControl = control != Control.OFF;
        if (values.isOn(Option.RELOAD) && !loadControl) {
            throw values.bad(Option.RELOAD, "no process is swapped out, to be reloaded, without load-control=on");
        }
        if (values.has(Option.WINDOW) && !loadControl && scheme != Scheme.WORKING_SET) {
            throw values.bad(Option.WINDOW, "only allocation=working-set and load-control=on use working sets");
        }
        if (scheme == Scheme.GLOBAL && !loadControl && !values.has(Option.PROCESSES)) {
            return null;
        }
        int max = allocation.number("max", frames - frames / 4, frames);
        int min = allocation.number(
                "min", scheme == Scheme.MIN_MAX ? Math.max(1, Math.min(max, frames / 16)) : 1, frames);
        if (min > max && allocation.has("max")) {
            throw allocation.bad("min must not be above max");
        }
        int grow = allocation.number("grow", GROW, Integer.MAX_VALUE);
        int shrink = allocation.number("shrink", Math.max(grow, SHRINK), Integer.MAX_VALUE);
        if (grow > shrink) {
            throw allocation.bad("grow, which is " + grow + ", must not be above shrink");
        }
        int window = values.number(Option.WINDOW, Integer.MAX_VALUE);
        return new ProcessRules(
                scheme, min, Math.max(min, max), grow, shrink, window, control, values.isOn(Option.RELOAD), groups());
    }

    private Control control() {
        return switch (values.text(Option.LOAD_CONTROL).toLowerCase(Locale.ROOT)) {
            case "off" -> Control.OFF;
            case "on" -> Control.ON;
            case "cooperative" -> Control.COOPERATIVE;
            default -> throw values.bad(Option.LOAD_CONTROL, "expected on, off or cooperative");
        };
    }

    private Scheme scheme(Parameters allocation) {
        boolean local = values.choice(Option.REPLACEMENT, "global", "local").equals("local");
        if (!values.has(Option.ALLOCATION)) {
            return local ? Scheme.EQUAL : Scheme.GLOBAL;
        }
        Scheme scheme = switch (allocation.head) {
            case "equal" -> Scheme.EQUAL;
            case "proportional" -> Scheme.PROPORTIONAL;
            case "priority" -> Scheme.PRIORITY;
            case "pff" -> Scheme.PFF;
            case "working-set" -> Scheme.WORKING_SET;
            case "min-max" -> Scheme.MIN_MAX;
            default -> throw allocation.bad("expected equal, proportional, priority, pff, working-set or min-max");
        };
        if (!local && values.has(Option.REPLACEMENT)) {
            throw allocation.bad("under replacement=global any page may go, so no process has frames of its own");
        }
        switch (scheme) {
            case PFF -> allocation.allow("min", "grow", "shrink");
            case MIN_MAX -> allocation.allow("min", "max");
            default -> allocation.allow("min");
        }
        return scheme;
    }

    private List<Group> groups() {
        List<Group> groups = new ArrayList<>();
        if (!values.has(Option.PROCESSES) || values.text(Option.PROCESSES).equals("threads")) {
            return groups;
        }
        for (String item : values.text(Option.PROCESSES).split(":", -1)) {
            int at = item.lastIndexOf('@');
            String glob = (at < 0 ? item : item.substring(0, at)).strip();
            long priority =
                    at < 0 ? 1 : OptionValues.wholeNumber(item.substring(at + 1).strip());
            if (glob.isEmpty() || priority < 1 || priority > MAX_PRIORITY) {
                throw values.bad(
                        Option.PROCESSES,
                        "expected threads, or thread names with priorities from 1 to " + MAX_PRIORITY
                                + ", as in web-*@2:batch-*");
            }
            groups.add(new Group(glob, (int) priority));
        }
        if (groups.size() >= Processes.MAX) {
            throw values.bad(Option.PROCESSES, "expected at most " + (Processes.MAX - 1) + " groups");
        }
        return groups;
    }
}
