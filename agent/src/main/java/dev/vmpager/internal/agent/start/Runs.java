package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.RunSetup;
import dev.vmpager.internal.live.recording.ReferenceRecorder;
import dev.vmpager.internal.objects.real.JvmProbe;
import dev.vmpager.internal.options.Config;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Sizes;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** Makes the live run that some options describe. */
final class Runs {
    private Runs() {}

    /** Throws a {@link BadInputException} if this JVM cannot have it. */
    static LiveRun create(
            Config config, LivePolicy policy, @Nullable ReferenceRecorder recorder, Instrumentation instrumentation) {
        JvmProbe jvm = config.settings().layout() == Layout.REAL ? CollectorProbe.of(instrumentation) : null;
        try {
            return new LiveRun(new RunSetup(
                    config.settings(),
                    config.mechanisms(),
                    policy,
                    policy.stackCheck(),
                    new SwapFile(config.swap(), config.settings().page(), config.swapLimit()),
                    recorder,
                    jvm));
        } catch (IOException e) {
            throw new BadInputException(
                    "swap=" + config.swap() + ": expected a folder that a file can be made in: "
                            + BadInputException.reason(e),
                    e);
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    "memory=" + Sizes.format(config.settings().memory()) + ": there is no room for "
                            + config.settings().frames()
                            + (config.mechanisms().compressedBytes() > 0 ? " frames, the compressed tier" : " frames")
                            + " and their tables; lower memory=, or raise page= or -Xmx",
                    e);
        }
    }
}
