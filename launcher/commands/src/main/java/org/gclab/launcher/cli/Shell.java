package org.gclab.launcher.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ProviderType;

/** The service behind {@code gclab shell}. */
@ProviderType
public interface Shell {
    /** The entries of a watched folder that count, in order: those named as jars, and not hidden. */
    static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.jar"))
                    .sorted()
                    .toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Runs commands from a script, or else from standard input, until they end.
     *
     * @param watched the folder whose jars are to be kept installed
     * @param history the file that keeps typed commands
     * @return an {@link ExitStatus}
     */
    int run(Optional<Path> script, Path watched, Path history, Console console) throws IOException;
}
