package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.custom.PolicyNames;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.policies.BuiltIn;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Sizes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The policies and the memory sizes to try. */
final class MemoryOptions {
    @Option(
            names = "--policy",
            order = 1,
            paramLabel = "LIST",
            description = "Policies, such as lru,clock:insert=0,Mine.java, or all. \"vmpager policies\" lists them.")
    private List<String> policies = new ArrayList<>();

    @Option(names = "--policy-path", order = 2, paramLabel = "PATH", description = "The class path of your own policy.")
    private String policyPath = "";

    @Option(
            names = "--frames",
            order = 3,
            paramLabel = "LIST",
            description = "Frame counts and ranges: 3,4 or 1..8 or 10..50+10 or 16..1024x2.")
    private List<String> frames = new ArrayList<>();

    @Option(
            names = "--memory",
            order = 4,
            paramLabel = "LIST",
            description = "Memory sizes instead of frame counts: 4m or 1m..64m, which doubles.")
    private List<String> memory = new ArrayList<>();

    List<PolicySpec> policies(String byDefault) {
        String list = policies.isEmpty() ? byDefault : String.join(",", policies);
        return Stream.of(list.split(",", -1))
                .map(String::strip)
                .flatMap(name -> name.equalsIgnoreCase("all") ? BuiltIn.keys().stream() : Stream.of(name))
                .distinct()
                .map(name -> Values.option("--policy", name, this::policy))
                .toList();
    }

    private PolicySpec policy(String name) {
        PolicySpec policy = PolicyNames.resolve(name, policyPath);
        if (policy.futureTrace() != null) {
            throw new BadInputException("a replay takes the future from the trace itself; give just opt");
        }
        return policy;
    }

    /** The frame counts that were asked for, at this page size; none if none were. */
    List<Integer> frames(int pageSize) {
        if (!frames.isEmpty() && !memory.isEmpty()) {
            throw new BadInputException("give --frames or --memory, not both");
        }
        if (!memory.isEmpty()) {
            return Values.option("--memory", String.join(",", memory), list -> framesIn(list, pageSize));
        }
        if (frames.isEmpty()) {
            return List.of();
        }
        return Values.option(
                "--frames", String.join(",", frames), list -> checked(Values.counts(list).stream(), "expected"));
    }

    private static List<Integer> framesIn(String sizes, int pageSize) {
        return checked(
                Values.sizes(sizes).stream().map(size -> size / pageSize),
                "with pages of " + Sizes.format(pageSize) + ", each size must hold");
    }

    private static List<Integer> checked(Stream<Long> counts, String complaint) {
        List<Long> all = counts.distinct().toList();
        if (all.stream().anyMatch(count -> count < 1 || count > FrameTable.MAX_FRAMES)) {
            throw new BadInputException(complaint + " from 1 to " + Figures.count(FrameTable.MAX_FRAMES) + " frames");
        }
        return all.stream().map(Long::intValue).toList();
    }
}
