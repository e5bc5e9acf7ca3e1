package org.gclab.launcher.verbs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gclab.lab.BadInputException;
import org.gclab.launcher.bundles.HotBundles;
import org.gclab.launcher.cli.Shell;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A verb that works on what is installed, and so takes the options that add bundles. */
abstract class Verb implements Action {
    /** What {@link #FOLDER_VARIABLE} and {@code --watch} override, and the shell's history, lie here. */
    private static final String USER_DIRECTORY = ".gclab";

    private static final String FOLDER_VARIABLE = "GCLAB_BUNDLES";

    @Option(names = "--bundle", paramLabel = "JAR", order = 90, description = "Install a bundle first. May repeat.")
    List<String> jars = new ArrayList<>();

    @Option(
            names = "--watch",
            paramLabel = "DIR",
            order = 91,
            description = "The watched folder of bundles (default: ~/.gclab/bundles).")
    @Nullable
    Path folder;

    /** Does the verb's own work, once the bundles are installed. */
    abstract int run(Session session) throws IOException, InterruptedException;

    @Override
    public final int perform(Session session) throws IOException, InterruptedException {
        if (folder != null && !Files.isDirectory(folder)) {
            throw new BadInputException("--watch " + folder + ": no such directory");
        }
        // A shell is watching its folder already.
        if (folder != null || !session.inShell()) {
            session.bundles()
                    .install(watchedJars(session), e -> session.console().warn(String.valueOf(e.getMessage())));
        }
        List<BadInputException> refusals = new ArrayList<>();
        session.bundles().install(jars(), refusals::add);
        if (!refusals.isEmpty()) {
            throw refusals.getFirst();
        }
        session.reportFaults();
        return run(session);
    }

    List<Path> jars() {
        return jars.stream().map(HotBundles::jar).toList();
    }

    Path watchedFolder() {
        String variable = System.getenv().getOrDefault(FOLDER_VARIABLE, "");
        if (folder != null) {
            return folder;
        }
        return variable.isEmpty() ? userDirectory().resolve("bundles") : Path.of(variable);
    }

    static Path userDirectory() {
        return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")), USER_DIRECTORY);
    }

    private List<Path> watchedJars(Session session) {
        if (!Files.exists(watchedFolder())) {
            return List.of();
        }
        try {
            return Shell.jarsIn(watchedFolder());
        } catch (IOException e) {
            session.console().warn("cannot read the folder of bundles: " + e);
            return List.of();
        }
    }
}
