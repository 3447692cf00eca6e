package programs.hazards;

import dev.vmpager.internal.agent.classfile.JdkImage;
import dev.vmpager.internal.agent.jdk.RawMethod;
import dev.vmpager.internal.agent.jdk.RawMethods;
import dev.vmpager.internal.agent.jdk.Rule;
import dev.vmpager.internal.agent.rewrite.calls.Stubs;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Walks every module of the running JDK and prints each raw method that a stand-in could reach unguarded. */
public class RawMethodAudit {
    public static void main(String[] args) throws Exception {
        RawMethods rawMethods = new RawMethods(new JdkImage());
        Path modules = FileSystems.getFileSystem(java.net.URI.create("jrt:/")).getPath("/modules");
        int count = 0;
        try (Stream<Path> files = Files.walk(modules)) {
            for (Path file : files.filter(
                            path -> path.toString().endsWith(".class") && !path.endsWith("module-info.class"))
                    .toList()) {
                Module module = ModuleLayer.boot()
                        .findModule(file.getName(1).toString())
                        .orElseThrow();
                String owner = file.subpath(2, file.getNameCount()).toString().replace(".class", "");
                for (RawMethod method : rawMethods.declaredBy(owner)) {
                    count++;
                    boolean exported = module.isExported(
                            owner.substring(0, owner.lastIndexOf('/')).replace('/', '.'));
                    if (method.rule() == Rule.UNKNOWN) {
                        System.out.println("no rule: " + method);
                    } else if (method.rule() == Rule.BODY && isOverridable(method.reflect())) {
                        System.out.println("overridable: " + method);
                    } else if (exported
                            && method.rule() != Rule.IDENTITY
                            && isVisible(method)
                            && !Stubs.hasStub(method)) {
                        System.out.println("no stub: " + method);
                    }
                }
            }
        }
        System.out.println(count + " raw methods");
    }

    static boolean isOverridable(Method method) {
        return (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE | Modifier.FINAL)) == 0
                && !Modifier.isFinal(method.getDeclaringClass().getModifiers());
    }

    static boolean isVisible(RawMethod raw) {
        Method method = raw.reflect();
        return (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && Modifier.isPublic(method.getDeclaringClass().getModifiers());
    }
}
