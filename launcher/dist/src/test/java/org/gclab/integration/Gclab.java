package org.gclab.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gclab.integration.EmbeddedLab.Outcome;

/** A process of the real start script, with a home, a temporary and a working directory inside the test's own. */
final class Gclab implements AutoCloseable {
    static final Path SCRIPT = Path.of("..", "..", "gclab").toAbsolutePath().normalize();

    private static final int PATIENCE_SECONDS = 120;

    final Process process;
    private final Path out;
    private final Path err;

    Gclab(Path directory, List<String> command) throws IOException {
        Path logs = Files.createDirectories(directory.resolve("logs"));
        out = Files.createTempFile(logs, "out", "");
        err = Files.createTempFile(logs, "err", "");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        var environment = builder.environment();
        environment.keySet().removeIf(name -> name.startsWith("GCLAB_"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("GCLAB_HOME", Fixtures.HOME.toString());
        environment.put("HOME", directory.toString());
        environment.put("TMPDIR", Files.createDirectories(temporary(directory)).toString());
        process = builder.start();
    }

    static Gclab start(Path directory, String words, Object... moreWords) throws IOException {
        List<String> command = new ArrayList<>(List.of(SCRIPT.toString()));
        command.addAll(EmbeddedLab.words(words, moreWords));
        return new Gclab(directory, command);
    }

    static Outcome run(Path directory, String words, Object... moreWords) throws Exception {
        try (Gclab gclab = start(directory, words, moreWords)) {
            return gclab.finish();
        }
    }

    static Path temporary(Path directory) {
        return directory.resolve("temporary files");
    }

    Gclab type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    /** Waits until either stream holds the text. */
    Gclab await(String text) throws IOException, InterruptedException {
        for (int tries = 0; tries < PATIENCE_SECONDS * 50 && process.isAlive() && !said().contains(text); tries++) {
            Thread.sleep(20);
        }
        assertThat(said()).contains(text);
        return this;
    }

    /** Sends SIGINT, or SIGTERM where the tests run in the background, as their processes then ignore the first. */
    void interrupt() throws IOException, InterruptedException {
        boolean ignored = new ProcessBuilder("sh", "-c", "kill -INT $$").start().waitFor() == 0;
        assertThat(new ProcessBuilder("sh", "-c", "kill " + (ignored ? "-TERM " : "-INT ") + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Closes standard input, and waits for the end. */
    Outcome finish() throws IOException, InterruptedException {
        return finishWithin(PATIENCE_SECONDS);
    }

    Outcome finishWithin(int seconds) throws IOException, InterruptedException {
        process.getOutputStream().close();
        assertThat(process.waitFor(seconds, TimeUnit.SECONDS))
                .as("ended, after %s", said())
                .isTrue();
        // Whether a run lasts long enough to show progress depends on the host.
        String messages = Files.readString(err).replaceAll("(?m)^\\[[#-]+] .*\\n", "");
        return new Outcome(process.exitValue(), Files.readString(out), messages);
    }

    private String said() throws IOException {
        return new String(Files.readAllBytes(out), UTF_8) + new String(Files.readAllBytes(err), UTF_8);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
