package io.github.rdf4jepp.internal.install;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Installs into, or removes from, every host at some paths. It checks them all before it changes one. */
public final class Installer {
    private final Set<Host> hosts = new LinkedHashSet<>();
    private final Consumer<String> report;

    /**
     * Finds the hosts.
     *
     * @param report gets the lines about each host
     * @throws IOException saying what is there, if a path has no host
     */
    public Installer(List<Path> paths, Consumer<String> report) throws IOException {
        this.report = report;
        for (Path path : paths) {
            hosts.addAll(Host.findAll(path));
        }
    }

    /** Installs or upgrades the plugin, and returns whether anything changed. */
    public boolean install(Plugin plugin) throws IOException {
        List<Fit> fits = new ArrayList<>();
        Map<Host, Plugin> outdated = new LinkedHashMap<>();
        for (Host host : hosts) {
            Fit fit = plugin.fitTo(host);
            fits.add(fit);
            Plugin fitting = fit.webappFault().isPresent() ? plugin.withoutWebapp() : plugin;
            if (!fitting.isCurrentIn(host)) {
                requireWritable(host);
                outdated.put(host, fitting);
            }
        }
        for (Fit fit : fits) {
            Host host = fit.host();
            Plugin fitting = outdated.get(host);
            report.accept(host + ": " + (fitting == null ? "already up to date" : installIn(host, fitting)));
            fit.notes().forEach(note -> report.accept("  " + note));
        }
        return !outdated.isEmpty();
    }

    /** Removes the plugin, from any version of RDF4J, and returns whether anything changed. */
    public boolean uninstall() throws IOException {
        Set<Host> installed = new LinkedHashSet<>();
        for (Host host : hosts) {
            if (Plugin.isIn(host)) {
                requireWritable(host);
                installed.add(host);
            }
        }
        for (Host host : hosts) {
            report.accept(host + ": " + (installed.contains(host) ? uninstallFrom(host) : "not installed"));
        }
        return !installed.isEmpty();
    }

    private static String installIn(Host host, Plugin plugin) throws IOException {
        Backup backup = new Backup(host.location());
        boolean isUpgrade = Plugin.isIn(host);
        // A host without the plugin is newer than any backup that is still there.
        if (!isUpgrade || !backup.exists()) {
            backup.take();
        }
        plugin.addTo(host);
        return (isUpgrade ? "upgraded" : "installed") + "; the backup is "
                + backup.file().getFileName();
    }

    /** Takes the jars out rather than restoring the backup, which would undo what others have edited since. */
    private static String uninstallFrom(Host host) throws IOException {
        Plugin.removeFrom(host);
        Backup backup = new Backup(host.location());
        if (backup.exists() && !backup.equalsOriginal()) {
            return "removed; kept " + backup.file().getFileName() + ", which differs from it";
        }
        if (backup.exists()) {
            backup.release();
        }
        return "removed";
    }

    private static void requireWritable(Host host) throws IOException {
        Path location = host.location();
        Path changed =
                Files.isDirectory(location) ? location.resolve(host.component().libraries()) : location;
        for (Path path : List.of(changed, location.resolveSibling("."))) {
            if (!Files.isWritable(path)) {
                throw new AccessDeniedException(path.normalize().toString());
            }
        }
    }
}
