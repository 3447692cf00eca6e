package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.jdk.Patch;
import dev.vmpager.internal.agent.rewrite.emit.Mode;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.util.List;
import jdk.internal.access.SharedSecrets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchesTest {

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
    FILTER_FIELDS; jdk.internal.reflect.Reflection; filterFields; JdkBridge.visibleFields(v1); return visibleFields()
    FILTER_METHODS; jdk.internal.reflect.Reflection; filterMethods; JdkBridge.visibleMethods(v0, v1); return visibleMethods()
    """)
    void filter_worksOnWhatTheBridgeLeavesVisible(
            Patch patch, Class<?> owner, String method, String first, String later) {
        assertThat(patched(patch, owner, method)).startsWith(first).contains(later);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
    METHOD_ACCESSOR; jdk.internal.reflect.ReflectionFactory; newMethodAccessor; JdkBridge.methodToInvoke(v1)
    EXIT; java.lang.Runtime; exit; JdkBridge.exiting()
    UNCAUGHT; java.lang.Thread; dispatchUncaughtException; JdkBridge.uncaught(v1)
    LINK; java.lang.invoke.MethodHandleNatives; linkCallSite; CallBridge.beginHousekeeping()
    """)
    void hook_comesFirst(Patch patch, Class<?> owner, String method, String first) {
        assertThat(patched(patch, owner, method)).startsWith(first);
    }

    @ParameterizedTest
    @CsvSource({
        "FIND_HANDLE, findStatic, foundHandle, 'v1, v2'",
        "FIND_HANDLE, findVirtual, foundHandle, 'v1, v2'",
        "UNREFLECT, unreflect, unreflectedHandle, v1"
    })
    void everyHandle_isReturnedThroughTheBridge(Patch patch, String method, String hook, String arguments) {
        List<String> steps = patched(patch, MethodHandles.Lookup.class, method);

        assertThat(steps).filteredOn(step -> step.startsWith("return")).containsOnly("return " + hook + "()");
        assertThat(steps)
                .filteredOn(step -> step.startsWith("JdkBridge."))
                .allMatch(step -> step.endsWith(", " + arguments + ")"));
    }

    @Test
    void hiddenClass_isDefinedFromTheBridgesBytes() {
        Class<?> access = SharedSecrets.getJavaLangAccess().getClass();

        assertThat(patched(Patch.DEFINE_HIDDEN, access, "defineClass"))
                .contains("JdkBridge.classToDefine(v2, v4, v7)")
                .anyMatch(step -> step.startsWith("ClassLoader.defineClass0(v1, v2, v3, classToDefine(), "));
    }

    @Test
    void nullMessage_passesThroughTheBridge() {
        assertThat(patched(Patch.NULL_MESSAGE, NullPointerException.class, "getMessage"))
                .containsSequence(
                        "JdkBridge.nullMessage(getExtendedNPEMessage())", "this.extendedMessage = nullMessage()");
    }

    @Test
    void classLoading_isHousekeeping() {
        assertThat(patched(Patch.LOAD_CLASS, ClassLoader.class, "loadClass"))
                .containsSubsequence(
                        "CallBridge.beginLoading()",
                        "ClassLoader.loadClass(this, v1, 0)",
                        "CallBridge.endHousekeeping()");
        assertThat(patched(Patch.ADD_CLASS, ClassLoader.class, "addClass"))
                .startsWith("CallBridge.beginHousekeeping()", "JdkBridge.defining(v1)");
    }

    @Test
    void transformers_areRunBetweenTheBridgesCalls() throws ClassNotFoundException {
        List<String> steps = patched(Patch.TRANSFORM, Class.forName("sun.instrument.InstrumentationImpl"), "transform");

        assertThat(steps)
                .startsWith("CallBridge.beginHousekeeping()")
                .containsSubsequence(
                        "JdkBridge.handover(v6, this)",
                        "JdkBridge.classToTransform(v6, handover())",
                        "JdkBridge.transformedClass(transform(), handover(), ?, v2, v4)",
                        "return transformedClass()")
                .anyMatch(step ->
                        step.startsWith("TransformerManager.transform(") && step.endsWith(", classToTransform())"));
    }

    @Test
    void stringHash_isDivertedWhileCounting() {
        assertThat(patched(Patch.STRING_HASH, String.class, "hashCode"))
                .startsWith(
                        "CallBridge.isCounting()",
                        "if isCounting()",
                        "JdkBridge.countedHashOf(this)",
                        "return countedHashOf()",
                        "read this.hash");
    }

    @Test
    void mbeanServer_isShownToTheBridgeAndReturned() {
        assertThat(patched(Patch.MBEAN_SERVER, ManagementFactory.class, "getPlatformMBeanServer"))
                .endsWith("JdkBridge.mbeanServer(platformMBeanServer)", "return platformMBeanServer");
    }

    private static List<String> patched(Patch patch, Class<?> owner, String method) {
        Output output = Rewriting.as(Mode.JDK).method(owner, method);
        assertThat(output.outcome().patches()).containsOnly(patch);
        return output.steps();
    }
}
