package org.gclab.launcher.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.gclab.launcher.cli.Console;
import org.gclab.launcher.cli.ExitStatus;
import org.gclab.launcher.cli.Text;
import org.gclab.launcher.cli.Verbs;

/** Keeps a folder's jars installed, through the shell's own verbs, as they say what is wrong with a bad one. */
final class WatchedFolder implements AutoCloseable {
    private static final int POLL_MILLIS = 250;

    /** How long the shell's end waits for a bundle that is being started. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Verbs verbs;
    private final Path folder;
    private final Consumer<String> notices;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Optional<Thread> watcher;

    /** Jars that were refused, perhaps for want of one that is still to come. */
    private final Set<Path> refused = new LinkedHashSet<>();

    WatchedFolder(Verbs verbs, Path folder, Consumer<String> notices) {
        this.verbs = verbs;
        this.folder = folder;
        this.notices = notices;
        watcher = start();
    }

    private Optional<Thread> start() {
        try {
            JarChanges changes = new JarChanges(Files.isDirectory(folder) ? folder : Files.createDirectories(folder));
            // The jars that are there at the start have been reported already, whether installed or refused.
            for (Path jar : changes.jars()) {
                if (!run("install", jar).done()) {
                    refused.add(jar);
                }
            }
            return Optional.of(
                    Thread.ofPlatform().daemon().name("watched folder").start(() -> watch(changes)));
        } catch (IOException e) {
            warn(e);
            return Optional.empty();
        }
    }

    private void watch(JarChanges changes) {
        boolean readable = true;
        try {
            while (!closed.await(POLL_MILLIS, MILLISECONDS)) {
                try {
                    JarChanges.Changes next = changes.next();
                    readable = true;
                    next.gone().forEach(this::uninstall);
                    next.written().forEach(this::install);
                } catch (IOException e) {
                    if (readable) {
                        warn(e);
                    }
                    readable = false;
                }
            }
        } catch (InterruptedException e) {
            warn(e);
        }
    }

    private void install(Path jar) {
        refused.remove(jar);
        Outcome outcome = run("install", jar);
        if (outcome.done()) {
            report(outcome);
            refused.removeIf(other -> report(run("install", other)));
        } else {
            outcome.lines().forEach(line -> notices.accept(line.replaceFirst("^gclab: ", "$0warning: ")));
            refused.add(jar);
        }
    }

    private void uninstall(Path jar) {
        refused.remove(jar);
        report(run("uninstall", jar));
    }

    /** Passes on what a verb said if it was done, and returns whether it was. */
    private boolean report(Outcome outcome) {
        if (outcome.done()) {
            outcome.lines().forEach(notices);
        }
        return outcome.done();
    }

    private record Outcome(boolean done, List<String> lines) {}

    private Outcome run(String verb, Path jar) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(said, true, UTF_8);
        List<String> words = List.of(verb, jar.toAbsolutePath().toString());
        boolean done = verbs.execute(words, new Console(out, out, Optional.empty())) == ExitStatus.DONE;
        return new Outcome(done, said.toString(UTF_8).lines().toList());
    }

    private void warn(Exception cause) {
        notices.accept(Text.printable("gclab: warning: " + folder + " cannot be watched: " + cause));
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            if (watcher.isPresent()) {
                watcher.get().join(PATIENCE);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
