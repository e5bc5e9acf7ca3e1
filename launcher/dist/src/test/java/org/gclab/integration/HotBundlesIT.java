package org.gclab.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.gclab.lab.Description;
import org.gclab.lab.Event;
import org.gclab.lab.Experiment;
import org.gclab.lab.HeapSize;
import org.gclab.lab.Run;
import org.gclab.lab.RunResult;
import org.gclab.lab.Settings;
import org.gclab.lab.Sizes;
import org.gclab.lab.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("measures the resident memory of the JVM")
class HotBundlesIT {
    private static final Path PROCESS_STATUS = Path.of("/proc/self/status");
    private static final Settings HEAP = Settings.DEFAULT.withHeap(HeapSize.parse("512m"));

    @TempDir
    Path directory;

    private EmbeddedLab felix;
    private Path jar;

    @BeforeEach
    void start() throws Exception {
        felix = new EmbeddedLab(directory);
        felix.execute("install", Fixtures.probe(directory)).expect(0);
        jar = directory.resolve("my collector.jar");
    }

    @AfterEach
    void stop() throws Exception {
        felix.close();
    }

    @Test
    void fiftyLivesOfACollectorLeaveNoClassLoaderAndNoMemoryBehind() throws Exception {
        Path first = Fixtures.collector(directory.resolve("1.jar"), "bump", 1);
        Path second = Fixtures.collector(directory.resolve("2.jar"), "bump", 2);
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        List<Run> keptByTheCaller = new ArrayList<>();
        long resident = kernelSays("VmRSS");
        long virtual = kernelSays("VmSize");

        for (int life = 0; life < 50; life++) {
            Files.copy(first, jar, StandardCopyOption.REPLACE_EXISTING);
            felix.execute("install", jar).expect(0);
            loaders.add(loader());
            keptByTheCaller.add(runEdition(1));

            Files.copy(second, jar, StandardCopyOption.REPLACE_EXISTING);
            felix.execute("update fixture.bump").expect(0);
            loaders.add(loader());
            keptByTheCaller.add(runEdition(2));

            Run spinning = life == 25 ? begin("spin") : null;
            felix.execute("uninstall", jar).expect(0);
            if (spinning != null) {
                assertThat(spinning.await().status()).isEqualTo(Status.FAILED);
                assertThat(spinning.await().message()).contains("collector bump", "uninstalled");
                keptByTheCaller.add(spinning);
            }
            assertThat(felix.lab().providers()).extracting(Description::name).doesNotContain("bump");
        }

        for (int tries = 0; tries < 100 && !loaders.stream().allMatch(loader -> loader.refersTo(null)); tries++) {
            System.gc();
            Thread.sleep(100);
        }
        assertThat(loaders).hasSize(100).allMatch(loader -> loader.refersTo(null));
        assertThat(keptByTheCaller).allMatch(Run::isDone);
        assumeTrue(Files.exists(PROCESS_STATUS), "only Linux tells a process's size");
        // Heaps that were kept would take 100 x 48 MB of memory, and 100 x 512 MB of addresses.
        assertThat(kernelSays("VmRSS") - resident).isLessThan(600 * Sizes.MB);
        assertThat(kernelSays("VmSize") - virtual).isLessThan(4 * Sizes.GB);
    }

    @Test
    void laterBundleHidesANamesakeUntilItIsUninstalled() throws Exception {
        felix.execute("install", Fixtures.collector(directory.resolve("old.jar"), "bump", 7))
                .expect(0);
        felix.execute("install", Fixtures.collector(jar, "bump", 3)).expect(0);
        assertThat(runEdition(3).await().notes()).anyMatch(note -> note.contains("hides that of fixture.bump 7"));

        felix.execute("uninstall", jar).expect(0);
        assertThat(runEdition(7).await().notes()).noneMatch(note -> note.contains("hides"));
    }

    @Test
    void updateThatDoesNotResolveKeepsTheOldCollector() throws Exception {
        felix.execute("install", Fixtures.collector(jar, "bump", 1)).expect(0);
        Fixtures.unresolvable(jar);
        assertThat(felix.execute("update fixture.bump").expect(2).err()).contains("com.example.absent");
        runEdition(1);
    }

    @Test
    void bundleThatTheShellRunsOnCannotBeUninstalled() {
        assertThat(felix.execute("uninstall picocli").expect(2).err()).contains("part of the running shell");
    }

    @Test
    void providerThatThrowsIsReportedOnceAndTheOthersRemain() throws Exception {
        List<Description> before = felix.lab().providers();
        var installed = felix.execute("install", Fixtures.bundle(jar, "faulty", Map.of()));
        assertThat(installed.err())
                .contains("warning", "fixture.faulty", "no name", "no parts")
                .hasLineCount(2);
        assertThat(felix.lab().providers()).isEqualTo(before);
        assertThat(felix.execute("list").expect(0).err()).isEmpty();
    }

    @Test
    void workloadThatHangsInPreparationEndsWithItsBundle() throws Exception {
        felix.execute("install", Fixtures.collector(jar, "bump", 1)).expect(0);
        Experiment hanging = Experiment.of("bump", "probe:mode=hang-in-prepare");
        List<RunResult> results = felix.lab().run(List.of(hanging), event -> {
            if (event instanceof Event.Progressed) {
                Thread.ofPlatform().start(() -> felix.execute("uninstall fixture.probe"));
            }
        });
        assertThat(results.getFirst().message()).contains("workload probe", "uninstalled");
    }

    private Run runEdition(long edition) {
        Run run = felix.lab().start(new Experiment("bump", "probe:mode=fill", "native", HEAP), event -> {});
        RunResult result = run.await();
        assertThat(result.status()).as(result.message()).isEqualTo(Status.OK);
        assertThat(result.figures().counters()).containsEntry("edition", edition);
        return run;
    }

    private Run begin(String mode) throws InterruptedException {
        Semaphore underWay = new Semaphore(0);
        Run run = felix.lab().start(new Experiment("bump", "probe:mode=" + mode, "native", HEAP), event -> {
            if (event instanceof Event.Progressed progressed
                    && progressed.stage().equals("spinning")) {
                underWay.release();
            }
        });
        underWay.acquire();
        return run;
    }

    private WeakReference<ClassLoader> loader() throws ClassNotFoundException {
        var bundle = List.of(felix.context().getBundles()).getLast();
        ClassLoader loader =
                bundle.loadClass("org.gclab.fixtures.bump.BumpProvider").getClassLoader();
        assertThat(loader).isNotSameAs(getClass().getClassLoader());
        return new WeakReference<>(loader);
    }

    private static long kernelSays(String figure) throws IOException {
        if (!Files.exists(PROCESS_STATUS)) {
            return 0;
        }
        return Files.readAllLines(PROCESS_STATUS).stream()
                .filter(line -> line.startsWith(figure + ":"))
                .mapToLong(line -> Sizes.parse(line.substring(figure.length() + 1)))
                .sum();
    }
}
