package dev.vmpager.internal.custom;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vmpager.internal.text.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles a policy's source file in memory. */
final class PolicySource {
    private PolicySource() {}

    /** Returns the class files by class name, or throws {@link BadInputException} with the first error. */
    static Map<String, byte[]> compile(File source, String classPath) {
        if (!source.isFile()) {
            throw new BadInputException("no such file");
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new BadInputException("this Java has no compiler; use a JDK, or name a compiled class");
        }
        Map<String, byte[]> classes = new TreeMap<>();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        List<String> options = List.of(
                "-proc:none", "-g", "-XDstringConcat=inline", "-cp", ownLocation() + File.pathSeparator + classPath);
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
            List<JavaFileObject> units = List.of(unit(source));
            compiler.getTask(new StringWriter(), inMemory(files, classes), diagnostics, options, null, units)
                    .call();
        } catch (IOException e) {
            throw new BadInputException(BadInputException.reason(e), e);
        }
        for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics.getDiagnostics()) {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                throw new BadInputException("line " + diagnostic.getLineNumber() + ": "
                        + diagnostic
                                .getMessage(Locale.ROOT)
                                .replaceAll("\\s*\\R\\s*", "; ")
                                .replaceAll(" +", " "));
            }
        }
        return classes;
    }

    /** As with {@code java Mine.java}, the file need not be named after its class. */
    private static JavaFileObject unit(File source) throws IOException {
        String text = new String(Files.readAllBytes(source.toPath()), UTF_8);
        return new SimpleJavaFileObject(source.toURI(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text.startsWith("\uFEFF") ? text.substring(1) : text;
            }

            @Override
            public boolean isNameCompatible(String simpleName, Kind kind) {
                return kind == Kind.SOURCE && !simpleName.endsWith("-info");
            }
        };
    }

    private static JavaFileManager inMemory(JavaFileManager files, Map<String, byte[]> classes) {
        return new ForwardingJavaFileManager<>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return new ByteArrayOutputStream() {
                            @Override
                            public void close() {
                                classes.put(name, toByteArray());
                            }
                        };
                    }
                };
            }
        };
    }

    private static String ownLocation() {
        try {
            return Path.of(PolicySource.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot find vmpager's own jar", e);
        }
    }
}
