package org.gclab.launcher.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.gclab.lab.Sizes.KB;
import static org.gclab.lab.Sizes.MB;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.gclab.lab.BadInputException;
import org.gclab.lab.CollectionKind;
import org.gclab.lab.CollectionRecord;
import org.gclab.lab.Figures;
import org.gclab.lab.PhaseRecord;
import org.gclab.lab.RunResult;
import org.gclab.lab.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logs in {@code jdk17} are those of {@code -Xmx64m -Xlog:gc*} on 17.0.15, less the tags stats and metaspace. */
class UnifiedLogTest {
    private static final Pattern PAUSE = Pattern.compile(".* GC\\(\\d+\\) (?:[YyO]: )?Pause .* ([\\d.]+)ms");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"Serial, serial", "Parallel, parallel", "G1, g1", "Shenandoah, shenandoah", "Z, zgc"})
    void logOfJdk17GivesItsPauses(String flag, String name) throws IOException {
        RunResult run = read(compressed(flag));

        assertHasThePausesOf(run, text(flag).lines().toList());
        assertThat(run.setup().collector()).isEqualTo("hotspot-" + name + ":jdk=17.0.15");
        assertThat(run.setup().machine()).isEqualTo("jvm:cores=2");
        assertThat(run.setup().heapBytes()).isEqualTo(64 * MB);
        assertThat(run.figures().collections())
                .extracting(CollectionRecord::cause)
                .containsOnlyOnce(CollectionRecord.REQUESTED);
        assertThat(run.figures().concurrentNanos()).isLessThan(run.figures().elapsedNanos());
    }

    @Test
    void collectionsHaveTheirDetails() throws IOException {
        Figures generational = read(compressed("Serial")).figures();
        CollectionRecord cycle = read(compressed("Z")).figures().collections().getFirst();

        assertThat(generational.collections().getFirst())
                .extracting("kind", "cause", "usedBefore", "usedAfter", "promotedBytes", "pauses")
                .containsExactly(
                        CollectionKind.YOUNG,
                        "allocation failure",
                        17 * MB,
                        2 * MB,
                        58 * KB,
                        List.of(new Span(1_367_000_000 - 30_094_000 - 6_000_000, 30_094_000)));
        assertThat(generational.collections().get(5).phases())
                .extracting(PhaseRecord::name, PhaseRecord::nanos)
                .startsWith(tuple("mark live objects", 11_523_000L))
                .hasSize(4);
        assertThat(generational.measures().nurseryBytes()).hasValue(19648 * KB);
        assertThat(cycle)
                .extracting("kind", "cause", "usedBefore", "usedAfter", "freedBytes", "whole")
                .containsExactly(CollectionKind.CONCURRENT, "warmup", 8 * MB, 4 * MB, 5 * MB, true);
        assertThat(read(compressed("Z")).figures().measures().stalls())
                .hasValue(text("Z")
                        .lines()
                        .filter(line -> line.contains("] Allocation Stall ("))
                        .count());
        assertThat(read(compressed("G1")).figures().collections())
                .filteredOn(collection -> collection.kind() == CollectionKind.MIXED)
                .hasSize(2);
    }

    @Test
    void logAsPeopleSaveItGivesTheSameFigures() throws IOException {
        String text = text("G1");
        Figures figures = read(compressed("G1")).figures();

        for (byte[] bytes : List.of(
                ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_8),
                ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
                text.getBytes(UTF_16LE),
                text.getBytes(UTF_16BE),
                text.getBytes(UTF_16),
                text.replace('\n', '\r').strip().getBytes(UTF_8),
                text.replaceAll("(\\d)\\.(\\d+m?s)", "$1,$2").getBytes(UTF_8),
                ("\0".repeat(5000) + text).getBytes(UTF_8),
                text.replaceAll("(?m)^", "Dec 24 10:00:00 host java[12]: ").getBytes(UTF_8),
                text.replace("\n", "\n[2026-01-01T10:00:00.000+0000] [main] GC(1) is \u00e9\n")
                        .getBytes(UTF_8),
                text.replaceAll("(?m)^(.*?] )(.*)$", "\033[1;32m$1\033[0m$2\033[K")
                        .getBytes(UTF_8),
                (text("Serial") + text).getBytes(UTF_8))) {
            assertThat(read(bytes).figures()).isEqualTo(figures);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"G1", "Z", "Shenandoah"})
    void logCutAnywhereGivesThePausesThatAreLeft(String flag) throws IOException {
        String text = text(flag);
        Random random = new Random(1);
        for (int i = 0; i < 8; i++) {
            String part = text.substring(
                    random.nextInt(text.length() / 3), text.length() - random.nextInt(text.length() / 3));

            assertHasThePausesOf(
                    read(part.getBytes(UTF_8)),
                    part.lines().filter(line -> line.matches("\\[\\d.*")).toList());
        }
        byte[] gzip = compressed(flag);
        RunResult half = read(Arrays.copyOf(gzip, gzip.length / 2));
        assertThat(half.notes()).anyMatch(note -> note.contains("cut off"));
        assertThat(half.figures().pauseNanos())
                .isBetween(1L, read(gzip).figures().pauseNanos() - 1);
    }

    @Test
    void rotatedFilesAreJoinedButNotThoseOfAnEarlierJvm() throws IOException {
        List<String> lines = text("G1").lines().toList();
        Files.writeString(directory.resolve("gc.log.0"), text("Parallel"));
        Files.write(directory.resolve("gc.log.2"), lines.subList(0, 500));
        Files.write(directory.resolve("gc.log.1"), lines.subList(500, 1000));
        String last = String.join("\n", lines.subList(1000, lines.size())) + "\n";
        Figures whole = read(compressed("G1")).figures();

        assertThat(read(last.getBytes(UTF_8)).figures()).isEqualTo(whole);
        for (String piece : List.of("gc.log.1", "gc.log.2")) {
            assertThat(ForeignRuns.read(directory.resolve(piece)).orElseThrow().figures())
                    .isEqualTo(whole);
        }

        Path joined = Files.writeString(directory.resolve("all.log"), last + String.join("\n", lines.subList(0, 1000)));
        assertThat(ForeignRuns.read(joined).orElseThrow().figures()).isEqualTo(whole);
    }

    @Test
    void fullPauseWithinAYoungOneCountsOnce() throws IOException {
        RunResult run = read("""
                [1.090s][info][gc] GC(8) Pause Full (Allocation Failure) 60M->30M(64M) 80.000ms
                [1.090s][info][gc] GC(7) Pause Young (Allocation Failure) 58M->30M(64M) 90.000ms
                """.getBytes(UTF_8));

        assertThat(run.figures().pauseNanos()).isEqualTo(90_000_000);
        assertThat(run.figures().maxPauseNanos()).isEqualTo(80_000_000);
    }

    @Test
    void logThatHidesThePausesSaysSo() throws IOException {
        String brief = text("Z").replaceAll("(?m)^.*\\[gc,.*\n", "");

        assertThat(read(brief.getBytes(UTF_8)).notes()).anyMatch(note -> note.contains("does not tell the pauses"));
    }

    @Test
    void otherFilesAreLeftToOtherReaders() throws IOException {
        byte[] noise = new byte[10_000];
        new Random(1).nextBytes(noise);
        String quoted = "{\n  \"message\" : \"[0.1s][info][gc] Using G1\"\n}";
        for (byte[] bytes :
                List.of(new byte[0], noise, quoted.getBytes(UTF_8), "[0.1s][info][safepoint] x".getBytes(UTF_8))) {
            assertThat(ForeignRuns.read(Files.write(directory.resolve("other"), bytes)))
                    .isEmpty();
        }
    }

    @Test
    void uselessLogsAreRefusedWithTheReason() throws IOException {
        byte[] old =
                "0.2: [GC (Allocation Failure) [PSYoungGen: 9K->1K(20K)] 9K->2K(64K), 0.01 secs]\n".getBytes(UTF_8);
        assertThatThrownBy(() -> read(old))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("JDK 8");

        byte[] mixed = "[9.0s][info][gc] GC(9) Pause Remark 1ms\n[2.0s][info][gc] GC(1) Pause Remark 1ms\n"
                .repeat(1001)
                .getBytes(UTF_8);
        assertThatThrownBy(() -> read(mixed))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("several JVMs");

        Path huge = Files.writeString(directory.resolve("huge.log"), text("Serial"));
        try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
            file.setLength(2049 * MB);
        }
        assertThatThrownBy(() -> ForeignRuns.read(huge))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 2.0 GB");
    }

    static void assertHasThePausesOf(RunResult run, List<String> lines) {
        List<Span> pauses = run.figures().collections().stream()
                .flatMap(collection -> collection.pauses().stream())
                .sorted(Comparator.comparingLong(Span::startNanos))
                .toList();
        assertThat(pauses.stream().map(Span::nanos))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(lines.stream()
                        .map(PAUSE::matcher)
                        .filter(Matcher::matches)
                        .map(line ->
                                new BigDecimal(line.group(1)).movePointRight(6).longValueExact())
                        .toList());
        long end = 0;
        for (Span pause : pauses) {
            assertThat(pause.startNanos()).isGreaterThanOrEqualTo(end);
            end = pause.startNanos() + pause.nanos();
        }
        assertThat(run.figures().elapsedNanos()).isGreaterThanOrEqualTo(end);
    }

    static List<List<Object>> outline(Figures figures) {
        return figures.collections().stream()
                .map(one -> List.<Object>of(
                        one.kind(), one.cause(), one.pauseNanos(), one.pauses().size()))
                .toList();
    }

    @Test
    void cycleThatOutlastsAWholeRotatedFileIsJoined() throws IOException {
        String young = "[0.%d00s][info][gc] GC(%d) Pause Young (Normal) (G1 Evacuation Pause) 9M->2M(64M) 1.000ms\n";
        Files.writeString(
                directory.resolve("gc.log.0"),
                "[0.001s][info][gc] Using G1\n" + young.formatted(1, 0)
                        + "[0.150s][info][gc] GC(1) Concurrent Mark Cycle\n");
        Files.writeString(directory.resolve("gc.log.1"), young.formatted(2, 2) + young.formatted(3, 3));
        String last = "[0.350s][info][gc] GC(1) Pause Cleanup 9M->9M(64M) 1.000ms\n"
                + "[0.360s][info][gc] GC(1) Concurrent Mark Cycle 210.000ms\n"
                + young.formatted(4, 4);
        Path file = Files.writeString(directory.resolve("gc.log"), last);
        assertThat(ForeignRuns.read(file).orElseThrow().figures().collections()).hasSize(5);
    }

    @Test
    void lastRotatedFileWithOnlyTheEndOfACycleIsJoined() throws IOException {
        String young = "[0.%d00s][info][gc] GC(%d) Pause Young (Normal) (G1 Evacuation Pause) 9M->2M(64M) 1.000ms\n";
        StringBuilder first = new StringBuilder("[0.001s][info][gc] Using G1\n" + young.formatted(1, 0)
                + "[0.150s][info][gc] GC(1) Concurrent Mark Cycle\n");
        for (int number = 2; number <= 6; number++) {
            first.append(young.formatted(number, number));
        }
        Files.writeString(directory.resolve("gc.log.0"), first);
        Path file = Files.writeString(directory.resolve("gc.log"), """
                [0.650s][info][gc] GC(1) Pause Cleanup 9M->9M(64M) 1.000ms
                [0.660s][info][gc] GC(1) Concurrent Mark Cycle 510.000ms
                """);
        assertThat(ForeignRuns.read(file).orElseThrow().figures().collections()).hasSize(7);

        Files.writeString(file, young.formatted(7, 1));
        assertThat(ForeignRuns.read(file).orElseThrow().figures().collections()).hasSize(1);
    }

    private RunResult read(byte[] bytes) throws IOException {
        return ForeignRuns.read(Files.write(directory.resolve("gc.log"), bytes)).orElseThrow();
    }

    private static byte[] compressed(String flag) throws IOException {
        try (InputStream in = UnifiedLogTest.class.getResourceAsStream("/jdk17/" + flag + ".log.gz")) {
            return in.readAllBytes();
        }
    }

    private static String text(String flag) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(compressed(flag)))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
