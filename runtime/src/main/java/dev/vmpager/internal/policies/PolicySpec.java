package dev.vmpager.internal.policies;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Spelling;
import dev.vmpager.policy.Frames;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A policy as the user names it, {@code NAME[:key=value...]}, checked and ready to make instances. */
public final class PolicySpec implements Function<Frames, ReplacementPolicy> {
    private static final List<String> NAMES = List.of("fifo", "lru", "clock");

    private final String text;
    private final String name;
    private int insertedBit = 1;

    private PolicySpec(String text, String name) {
        this.text = text;
        this.name = name;
    }

    /** Parses a policy, or throws {@link BadInputException}. */
    public static PolicySpec parse(String text) {
        String[] parts = text.toLowerCase(Locale.ROOT).split(":", -1);
        if (!NAMES.contains(parts[0])) {
            throw new BadInputException("no such policy" + Spelling.suggestion(parts[0], NAMES) + " The policies are "
                    + String.join(", ", NAMES) + ".");
        }
        PolicySpec spec = new PolicySpec(text, parts[0]);
        for (int i = 1; i < parts.length; i++) {
            if (!spec.name.equals("clock")) {
                throw new BadInputException(spec.name + " takes no parameters");
            }
            spec.insertedBit = List.of("insert=0", "insert=1").indexOf(parts[i]);
            if (spec.insertedBit < 0) {
                throw new BadInputException("clock takes insert=0 or insert=1");
            }
        }
        return spec;
    }

    @Override
    public ReplacementPolicy apply(Frames frames) {
        return switch (name) {
            case "fifo" -> new Fifo(frames);
            case "lru" -> new Lru(frames);
            default -> new Clock(frames, insertedBit);
        };
    }

    /** The policy, spelled as it was asked for. */
    @Override
    public String toString() {
        return text;
    }
}
