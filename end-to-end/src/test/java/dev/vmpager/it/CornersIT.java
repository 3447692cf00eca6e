package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import programs.edge.ArrayCopies;
import programs.edge.ArraysMethods;
import programs.edge.BufferAliasing;
import programs.edge.DigestsAndCiphers;
import programs.edge.ExceptionMessages;
import programs.edge.FilesAndStreams;
import programs.edge.HandlesAndAtomics;
import programs.edge.HugeMethod;
import programs.edge.IsolatedLoader;
import programs.edge.LanguageFeatures;
import programs.edge.ReflectiveAccess;
import programs.edge.SerialForms;
import programs.edge.StringsAndCharsets;
import programs.edge.ThreadLifecycle;
import programs.hazards.DeepStacks;
import programs.hazards.HotLoops;
import programs.hazards.IndirectCalls;
import programs.hazards.Intrinsics;
import programs.hazards.Lifetimes;
import programs.hazards.NullPointers;
import programs.hazards.OldClassFiles;
import programs.hazards.OtherLanguages;
import programs.hazards.RetainedArrays;
import programs.hazards.StrictLoaders;

/** Small programs on the corners of the language and the JDK print the same with the agent as without it. */
class CornersIT {
    private static final String TINY = "frames=16,page=256";

    @TempDir
    Path folder;

    static List<Class<?>> shortCorners() {
        return List.of(
                ArrayCopies.class,
                ArraysMethods.class,
                BufferAliasing.class,
                ExceptionMessages.class,
                FilesAndStreams.class,
                HandlesAndAtomics.class,
                IsolatedLoader.class,
                LanguageFeatures.class,
                ReflectiveAccess.class,
                SerialForms.class,
                ThreadLifecycle.class,
                IndirectCalls.class,
                Lifetimes.class,
                NullPointers.class,
                OldClassFiles.class,
                StrictLoaders.class);
    }

    /** Those that run long enough for the optimising compiler to take them. */
    static List<Class<?>> longCorners() {
        return List.of(
                DigestsAndCiphers.class,
                HugeMethod.class,
                StringsAndCharsets.class,
                DeepStacks.class,
                Intrinsics.class,
                OtherLanguages.class,
                RetainedArrays.class);
    }

    static Stream<Arguments> jvms() {
        return Stream.of("-XX:+UseSerialGC", "-XX:+UseZGC", "-Xint", "-Xverify:all")
                .flatMap(flag -> Stream.of(
                                FilesAndStreams.class, IsolatedLoader.class, NullPointers.class, Lifetimes.class)
                        .map(program -> Arguments.of(program, flag)));
    }

    private void compareQuickly(Class<?> program, String options) {
        Jvm.in(folder).agent(options).run(program).assertSameAs(PlainRuns.of(folder, program));
    }

    private Run compare(Class<?> program, String options, String flag) {
        return Jvm.withBothCompilers(folder)
                .flags(flag)
                .agent(options)
                .run(program)
                .assertSameAs(PlainRuns.withFlag(folder, flag, program));
    }

    @ParameterizedTest
    @MethodSource("shortCorners")
    void program_withTheDefaults(Class<?> program) {
        compareQuickly(program, "");
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("longCorners")
    void longProgram_withTheDefaults(Class<?> program) {
        compare(program, "", "");
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource({"shortCorners", "longCorners"})
    void program_withTinyMemory(Class<?> program) {
        assertThat(compare(program, TINY, "").total("evictions")).isPositive();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource({"shortCorners", "longCorners"})
    void program_underTheRealLayout(Class<?> program) {
        Jvm jvm = longCorners().contains(program) ? Jvm.withBothCompilers(folder) : Jvm.in(folder);

        jvm.agent("layout=real,frames=256").run(program).assertSameAs(PlainRuns.of(folder, program));
    }

    /** Without the flag, a plain run drops the messages of hot exceptions, at a moment that varies. */
    @ParameterizedTest
    @ValueSource(strings = {"", TINY})
    void hotLoops(String options) {
        compare(HotLoops.class, options, "-XX:-OmitStackTraceInFastThrow");
    }

    /** It is run from its source, as javac's warning about {@code Unsafe} cannot be suppressed. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"", TINY})
    void unsafeProgram(String options) throws IOException {
        String source = Sources.resource(folder, "UnsafeAccess.java").toString();

        Jvm.withBothCompilers(folder)
                .agent(options)
                .java(source)
                .assertSameAs(Jvm.in(folder).java(source));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("jvms")
    void program_underAnotherCollectorOrEngine(Class<?> program, String flag) {
        compare(program, "frames=16", flag);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "frames=1,page=64,offheap=1",
                "offheap=off",
                "collections=off,exclude=*$*",
                "layout=real,frames=1,page=64,offheap=1"
            })
    void program_withExtremeOptions(String options) {
        compareQuickly(NullPointers.class, options);
        compareQuickly(SerialForms.class, options);
    }
}
