package org.gclab.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Through the start script, in processes of their own. */
class CommandLineIT {
    private static final String FIXTURES = " --bundle probe.jar --bundle bump.jar";

    @TempDir
    Path directory;

    @BeforeEach
    void buildBundles() throws Exception {
        Fixtures.probe(directory);
        Fixtures.collector(directory.resolve("bump.jar"), "bump", 4);
    }

    @AfterEach
    void nothingTemporaryIsLeft() {
        assertThat(Gclab.temporary(directory)).isEmptyDirectory();
        assertThat(directory).isDirectoryNotContaining("glob:**.tmp");
    }

    @Test
    void demoComparesEveryCollectorOnADumpOfJavac() throws Exception {
        try (Gclab demo = Gclab.start(directory, "demo --json -")) {
            // It takes a minute alone, and another class of tests shares the cores.
            JsonNode runs = demo.finishWithin(280).expect(0).runs();
            assertThat(runs)
                    .hasSizeGreaterThanOrEqualTo(3)
                    .allMatch(run -> run.at("/live/objects").asLong() > 100_000);
            assertThat(runs.findValuesAsText("kind")).contains("young", "full");
        }
    }

    @Test
    void eachNativeRunHasAJvmOfItsOwnWithTheAddedBundles() throws Exception {
        try (Gclab gclab = Gclab.start(directory, "compare -c bump -c bump -w probe -m native --json -" + FIXTURES)) {
            JsonNode runs = gclab.finish().runs();
            assertThat(runs).hasSize(2).allSatisfy(run -> {
                assertThat(run.at("/counters/edition").asInt()).isEqualTo(4);
                assertThat(run.get("clock").asText()).isEqualTo("wall");
                assertThat(run.get("notes").toString()).doesNotContain("JVM");
            });
            assertThat(runs.findValuesAsText("checksum").stream().map(hex -> Long.parseLong(hex, 16)))
                    .doesNotHaveDuplicates()
                    .doesNotContain(gclab.process.pid());
        }
    }

    @Test
    void badInputAndDeathOfAChildComeBack() throws Exception {
        var refused = Gclab.run(directory, "run -c serial -m native -w hprof:file=bump.jar")
                .expect(2);
        assertThat(refused.err()).contains("bump.jar", "offset").hasLineCount(1);
        var died = Gclab.run(directory, "run -c bump -m native -w probe:mode=halt" + FIXTURES)
                .expect(1);
        assertThat(died.out()).contains("ended with status 7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulated", "native"})
    void ctrlCEndsTheRunAndItsChildAndLeavesAWholeFile(String machine) throws Exception {
        try (Gclab gclab = Gclab.start(
                directory,
                "compare -c bump -c serial -w probe:mode=spin --json out.json" + FIXTURES + " -m",
                machine)) {
            gclab.await("probe is spinning");
            List<ProcessHandle> children = gclab.process.descendants().toList();
            gclab.interrupt();

            assertThat(gclab.finish().status()).isIn(130, 143);
            assertThat(children).hasSize(machine.equals("native") ? 1 : 0).noneMatch(ProcessHandle::isAlive);
            JsonNode json =
                    new ObjectMapper().readTree(directory.resolve("out.json").toFile());
            assertThat(json.findValuesAsText("status")).containsExactly("cancelled");
        }
    }

    @Test
    void longRunShowsPlainProgressInALog() throws Exception {
        try (Gclab gclab = Gclab.start(directory, "run -c bump -w probe:mode=spin" + FIXTURES)) {
            gclab.await("bump: spinning\n").interrupt();
            var outcome = gclab.finish();
            assertThat(outcome.err()).doesNotContain("\033");
            assertThat(outcome.out()).doesNotContain("%");
        }
    }

    @Test
    void childDiesWithAKilledParentAndTheNextProcessClearsUp() throws Exception {
        try (Gclab gclab = Gclab.start(directory, "run -c bump -w probe:mode=spin -m native" + FIXTURES)) {
            ProcessHandle child = gclab.await("probe is spinning")
                    .process
                    .children()
                    .findAny()
                    .orElseThrow();
            try {
                gclab.process.destroyForcibly().waitFor();
                // Where nothing reaps orphans, a dead one stays listed, but without its command.
                for (int tries = 0; tries < 300 && child.info().command().isPresent(); tries++) {
                    TimeUnit.MILLISECONDS.sleep(100);
                }
                assertThat(child.info().command()).isEmpty();
            } finally {
                child.destroyForcibly();
            }
        }
        assertThat(Gclab.temporary(directory)).isNotEmptyDirectory();
        assertThat(Gclab.run(directory, "--version").expect(0).out()).startsWith("gclab 1.");
    }

    @Test
    void twoProcessesRunAtOnceAndAgreeExactly() throws Exception {
        String command = "run -c serial -w binary-trees:depth=11 --json -";
        try (Gclab first = Gclab.start(directory, command);
                Gclab second = Gclab.start(directory, command)) {
            assertThat(first.finish().expect(0).runs())
                    .hasSize(1)
                    .isEqualTo(second.finish().expect(0).runs());
        }
    }

    @Test
    void jarsInTheWatchedFolderServeOneCommandAndABadOneIsOnlyAWarning() throws Exception {
        Path watched = Files.createDirectories(directory.resolve(".gclab/bundles"));
        Files.move(directory.resolve("bump.jar"), watched.resolve("bump.jar"));
        Files.writeString(watched.resolve("bad.jar"), "text");

        var listed = Gclab.run(directory, "list collectors").expect(0);
        assertThat(listed.out().lines().map(line -> line.split(" ", 2)[0])).contains("bump", "serial");
        assertThat(listed.err())
                .startsWith("gclab: warning: ")
                .contains("bad.jar")
                .hasLineCount(1);
    }
}
