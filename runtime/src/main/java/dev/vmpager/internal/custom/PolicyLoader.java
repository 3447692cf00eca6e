package dev.vmpager.internal.custom;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.policy.ReplacementPolicy;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Loads a user's policy. It looks in its own places first, so the policy gets classes of its own even when they are on
 * the program's class path too, and the agent can tell them from the program's and leave them as they are.
 */
public final class PolicyLoader extends URLClassLoader {
    private final Map<String, byte[]> compiled;

    PolicyLoader(String classPath, Map<String, byte[]> compiled) {
        super(urls(classPath), ClassLoader.getPlatformClassLoader());
        this.compiled = compiled;
    }

    private static URL[] urls(String classPath) {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            try {
                urls.add(new File(entry).toURI().toURL());
            } catch (MalformedURLException e) {
                throw new BadInputException(entry + " is not a valid path", e);
            }
        }
        return urls.toArray(new URL[0]);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.startsWith(ReplacementPolicy.class.getPackageName() + ".")) {
            return Class.forName(name, false, ReplacementPolicy.class.getClassLoader());
        }
        byte[] bytes = compiled.get(name);
        return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
    }
}
