package org.gclab.launcher.verbs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gclab.lab.BadInputException;
import org.gclab.launcher.cli.Shell;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "shell", description = "Start the Gogo shell, or run a script or piped commands in it.")
final class ShellVerb extends Verb {
    /** The shell only uses the classes of gogo.jline, which would seize the terminal. */
    private static final List<String> STARTED =
            List.of("org.apache.felix.gogo.runtime", "org.apache.felix.gogo.command", "org.gclab.shell");

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A script of shell commands.")
    @Nullable
    Path script;

    @Override
    int run(Session session) throws IOException {
        if (session.inShell()) {
            throw new BadInputException("this is the shell already; to run a script, use: source FILE");
        }
        Optional<Path> file =
                Optional.ofNullable(script).filter(path -> !path.toString().equals("-"));
        if (file.isPresent() && (!Files.isReadable(file.get()) || Files.isDirectory(file.get()))) {
            throw new BadInputException(
                    script + (Files.exists(file.get()) ? " is not a readable file" : ": no such file"));
        }
        startShellBundles(session.context());
        return session.service(Shell.class)
                .run(file, watchedFolder(), userDirectory().resolve("history"), session.console());
    }

    private static void startShellBundles(BundleContext context) throws IOException {
        try (Stream<Path> jars = Files.list(Path.of(context.getProperty("gclab.home"), "shell"))) {
            List<Bundle> bundles = new ArrayList<>();
            for (Path jar : jars.sorted().toList()) {
                bundles.add(context.installBundle("reference:" + jar.toUri()));
            }
            for (Bundle bundle : bundles) {
                if (STARTED.contains(bundle.getSymbolicName())) {
                    bundle.start();
                }
            }
        } catch (BundleException e) {
            throw new IOException("the shell does not start: " + e.getMessage(), e);
        }
    }
}
