package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.classfile.ClassRecord;
import dev.vmpager.internal.agent.rewrite.emit.RewriteContext;
import dev.vmpager.internal.sites.Site;
import java.util.List;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A class as the rewriter left it. */
public record Output(ClassNode node, Rewritten outcome, ClassRecord record, RewriteContext context) {
    /** The steps other than the marks of {@link BlindSpotMarks}, which has a test of its own. */
    public List<String> unmarkedSteps() {
        return steps().stream()
                .filter(step -> !step.startsWith("CallBridge.blind("))
                .toList();
    }

    public boolean isUnchanged() {
        return outcome.classFile() == null;
    }

    /** The class's first method. */
    public MethodNode method() {
        return node.methods.get(0);
    }

    /** The {@link Steps} of the class's methods, one after another. */
    public List<String> steps() {
        return node.methods.stream()
                .flatMap(method -> Steps.of(node.name, method).stream())
                .toList();
    }

    /** The {@link Steps} of the one generated method whose name and descriptor start like this. */
    public List<String> generatedSteps(String className, String signature) {
        assertThat(context.generated().all()).containsKey(className);
        List<MethodNode> found = Rewriting.parse(context.generated().all().get(className)).methods.stream()
                .filter(method -> (method.name + method.desc).startsWith(signature))
                .toList();
        assertThat(found).hasSize(1);
        return Steps.of(className, found.get(0));
    }

    /** The site that the steps call {@code site0}, {@code site1} and so on. */
    public Site site(int number) {
        return context.sites().get(Rewriting.FIRST_SITE + number);
    }
}
