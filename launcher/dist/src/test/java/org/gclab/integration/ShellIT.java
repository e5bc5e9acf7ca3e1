package org.gclab.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellIT {
    @TempDir
    Path directory;

    @Test
    void scriptSavedOnWindowsGoesOnAfterAFailureAndEndsWithTheWorstStatus() throws Exception {
        Fixtures.collector(directory.resolve("my bump.jar"), "bump", 1);
        String script = """
                # a comment
                install "my bump.jar"
                gc:run -c bump:needs=1m,shiny=on -w binary-trees:depth=4 --heap 8m --json a.json
                run -c bump -w binary-trees:depth=12 --heap 1m || echo recovered
                each [1 2] {
                    run -c bump -w binary-trees:depth=4 --seed $it --json seed${it}.json
                }
                list machines | grep native
                """;
        Files.writeString(directory.resolve("script.gosh"), script.replace("\n", "\r\n"), UTF_16);

        var outcome = Gclab.run(directory, "shell script.gosh").expect(1);
        assertThat(outcome.out()).contains("collector bump", "out-of-memory", "recovered", "native");
        assertThat(outcome.err()).startsWith("replay: gclab run -c bump").hasLineCount(1);
        assertThat(directory.resolve("a.json")).content().contains("bump:needs=1m,shiny=on");
        assertThat(directory.resolve("seed2.json")).content().contains("\"seed\" : 2");
    }

    @Test
    void scriptRunsWithAnyLineEndingUpToALineThatIsNotUtf8() throws Exception {
        String script = "# a comment\recho one\r\necho\u00a0two\n";
        Path file = Files.writeString(directory.resolve("script.gosh"), script);
        Files.writeString(file, "echo caf\u00e9\necho three\n", ISO_8859_1, StandardOpenOption.APPEND);

        var outcome = Gclab.run(directory, "shell script.gosh").expect(2);
        assertThat(outcome.out()).isEqualTo("one\n");
        assertThat(outcome.err()).contains("line 3: no command", "no-break space", "line 4: this is not UTF-8");
    }

    @Test
    void pipedMistakeIsNamedWithItsLineAndExitSetsTheStatus() throws Exception {
        try (Gclab shell = Gclab.start(directory, "shell")) {
            var outcome = shell.type("echo one")
                    .type("lsit")
                    .type("exit 5")
                    .type("echo two")
                    .finish()
                    .expect(5);
            assertThat(outcome.out()).isEqualTo("one\n");
            assertThat(outcome.err())
                    .contains("line 2: no command \"lsit\"; did you mean \"list\"?")
                    .hasLineCount(1);
        }
    }

    @Test
    void watchedFolderInstallsUpdatesAndRemovesWhileTheShellRuns() throws Exception {
        Path jar = Files.createDirectory(directory.resolve("a,b")).resolve("bump.jar");
        try (Gclab shell = Gclab.start(directory, "shell --watch a,b --bundle", Fixtures.probe(directory))) {
            shell.type("echo ready").await("ready");
            Fixtures.collector(jar, "bump", 1);
            shell.await("fixture.bump 1.0.0");
            Fixtures.collector(jar, "bump", 2);
            shell.await("fixture.bump 2.0.0");
            Fixtures.unresolvable(jar);
            shell.await("does not resolve");

            // The child must get the bundle as it is installed, whatever has become of its file.
            shell.type("run -c bump -w probe -m native --json -").await("\"edition\" : 2");

            shell.type("run -c bump -w probe:mode=spin -m native").await("probe is spinning");
            Files.delete(jar);
            shell.await("collector bump went away");
            shell.type("describe bump").await("no collector, workload or machine \"bump\"");
            shell.finish().expect(2);
        }
        assertThat(Gclab.temporary(directory)).isEmptyDirectory();
    }

    @Test
    void terminalHasCompletionProgressHistoryAndACtrlCThatKeepsTheShell() throws Exception {
        assumeTrue(
                new ProcessBuilder("sh", "-c", "script -qec true /dev/null")
                                .start()
                                .waitFor()
                        == 0,
                "needs util-linux's script for a terminal");
        Fixtures.probe(directory);
        String command =
                "stty cols 120 rows 40; TERM=xterm exec env --default-signal=INT \"$GCLAB\" shell --bundle probe.jar";
        try (Gclab shell =
                new Gclab(directory, List.of("env", "GCLAB=" + Gclab.SCRIPT, "script", "-qec", command, "/dev/null"))) {
            shell.await("gclab> ");
            shell.type("run -c semisp\t -w probe:mo\tspi\t").await("50%");
            shell.type("\003").await("cancelled");
            shell.type("describe epsil\t").await("never-reclaims");
            shell.type("exit").finish().expect(0);
        }
        assertThat(directory.resolve(".gclab/history")).content().contains("-w probe:mode=spin");
    }
}
