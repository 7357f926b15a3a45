package org.gec.core.internal.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gec.api.backend.Backend;
import org.gec.core.BadInputException;
import org.gec.core.Plugins.Kind;
import org.jspecify.annotations.Nullable;

/** Optional parts with heavy dependencies. The extension NAME is the jars in a subfolder NAME, one being gec-NAME. */
public final class Extensions {
    /** One loader for each folder in a process, since a native library can be bound to only one. */
    private static final Map<Path, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    /** Asking for one of these when it is absent is no misspelling. */
    private static final Set<String> RELEASED_BACKENDS = Set.of("nd4j");

    private final @Nullable Path folder;

    /** Makes the extensions of a folder, which need not exist. */
    public Extensions(@Nullable Path folder) {
        this.folder = folder == null ? null : folder.toAbsolutePath().normalize();
    }

    /** Returns the extension's implementation of a service, looking first on the application's own class path. */
    public <T> T load(String name, Class<T> service) {
        ClassLoader host = service.getClassLoader();
        try (InputStream in =
                host == null ? null : host.getResourceAsStream("META-INF/services/" + service.getName())) {
            List<String> classes = in == null ? List.of() : Jars.serviceNames(in.readAllBytes());
            for (String type : classes) {
                if (type.contains("." + name + ".")) {
                    return Jars.instance("the class path", type, service, host);
                }
            }
        } catch (IOException thrown) {
            throw Jars.broken("the class path", "the extension " + name + " cannot be read", thrown);
        }
        for (Path jar : ownJars(name)) {
            List<T> found = Jars.instances(jar, service, loader(jar, host));
            if (!found.isEmpty()) {
                return found.get(0);
            }
        }
        throw missing(name);
    }

    /** Returns the backend with this id, or null if the id is unknown. */
    public @Nullable Provider backend(String id) {
        for (Provider provider : backendsOf(id)) {
            if (provider.names().contains(id)) {
                return provider;
            }
        }
        if (RELEASED_BACKENDS.contains(id)) {
            throw missing(id);
        }
        return null;
    }

    /** Returns the backends of every installed extension. */
    public List<Provider> backends() {
        List<Provider> all = new ArrayList<>();
        if (folder != null && Files.isDirectory(folder)) {
            for (Path extension : Jars.list(folder)) {
                all.addAll(backendsOf(Jars.name(extension)));
            }
        }
        return all;
    }

    private List<Provider> backendsOf(String name) {
        List<Provider> found = new ArrayList<>();
        for (Path jar : ownJars(name)) {
            for (Backend backend : Jars.instances(jar, Backend.class, loader(jar, Backend.class.getClassLoader()))) {
                found.add(new Provider(Kind.BACKEND, backend, jar.toString()));
            }
        }
        return found;
    }

    private List<Path> ownJars(String name) {
        if (folder == null || !Provider.wellFormed(name) || !Files.isDirectory(folder.resolve(name))) {
            return List.of();
        }
        return Jars.under(folder.resolve(name)).stream()
                .filter(jar -> Jars.name(jar).startsWith("gec-" + name))
                .toList();
    }

    private static ClassLoader loader(Path jar, @Nullable ClassLoader parent) {
        return LOADERS.computeIfAbsent(
                Jars.realPath(Objects.requireNonNull(jar.getParent())), home -> Jars.loader(Jars.under(home), parent));
    }

    private BadInputException missing(String name) {
        String remedy = folder == null
                ? "Add org.gec:gec-" + name + " to the class path, or name its folder with Plugins.withExtensions."
                : "Its jars belong in " + folder.resolve(name) + ": unzip gec-" + name
                        + "-VERSION.zip in GEC's folder. A checkout makes both with: mvn package -DskipTests -am -pl"
                        + " extensions/gec-" + name + (name.equals("spark") ? " -Pspark" : "");
        return new BadInputException("missing-extension", "The extension " + name + " is not installed. " + remedy);
    }
}
