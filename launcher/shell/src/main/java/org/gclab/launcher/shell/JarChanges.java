package org.gclab.launcher.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.gclab.launcher.cli.Shell;

/**
 * Finds the jars of a folder that have come, changed or gone. A change counts once two looks in a row agree on it, so
 * a jar that is still being written is left alone. For one thread at a time.
 *
 * <p>Size and time of modification, which Felix File Install compares, are not enough: bnd dates a jar by its newest
 * input, so two versions can agree in both. The time of the file's last change of status tells them apart.
 */
final class JarChanges {
    /** Both lists are in the order of the names. */
    record Changes(List<Path> gone, List<Path> written) {}

    private final Path folder;
    private final String attributes;
    private final Map<Path, Map<String, Object>> reported;
    private Map<Path, Map<String, Object>> previous;

    JarChanges(Path folder) throws IOException {
        this.folder = folder;
        boolean unix = folder.getFileSystem().supportedFileAttributeViews().contains("unix");
        attributes = (unix ? "unix:ctime," : "") + "size,lastModifiedTime,fileKey";
        previous = look();
        reported = new HashMap<>(previous);
    }

    /** The jars that were there at the start, with the changes reported since. */
    List<Path> jars() {
        return reported.keySet().stream().sorted().toList();
    }

    Changes next() throws IOException {
        Map<Path, Map<String, Object>> now = look();
        var jars = new TreeSet<>(reported.keySet());
        jars.addAll(now.keySet());
        List<Path> gone = new ArrayList<>();
        List<Path> written = new ArrayList<>();
        for (Path jar : jars) {
            Map<String, Object> state = now.get(jar);
            if (!Objects.equals(state, previous.get(jar))) {
                continue;
            }
            if (state == null) {
                reported.remove(jar);
                gone.add(jar);
            } else if (!state.equals(reported.put(jar, state))) {
                written.add(jar);
            }
        }
        previous = now;
        return new Changes(gone, written);
    }

    private Map<Path, Map<String, Object>> look() throws IOException {
        Map<Path, Map<String, Object>> jars = new HashMap<>();
        if (Files.notExists(folder)) {
            return jars;
        }
        for (Path jar : Shell.jarsIn(folder)) {
            try {
                if (Files.isRegularFile(jar)) {
                    jars.put(jar, Files.readAttributes(jar, attributes));
                }
            } catch (NoSuchFileException _) {
                // It was deleted after it was listed.
            }
        }
        return jars;
    }
}
