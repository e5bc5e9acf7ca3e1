package org.gclab.benchmarks.side;

import static org.gclab.benchmarks.side.Rows.medians;
import static org.gclab.benchmarks.side.Rows.ratio;
import static org.gclab.benchmarks.side.Rows.row;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.gclab.benchmarks.side.Rows.Pair;

/** What the host pays for simulating, for simulating more cores, and for a larger heap. */
record Scaling(Programs programs) {
    private static final int GROWTH = 10;

    /** Growth counts as linear up to this much more than the heap's. */
    private static final double TOLERANCE = 1.2;

    void simulation() {
        for (String workload : List.of("binary-trees:depth=18", "gcbench")) {
            Pair seconds = medians(() -> new Pair(
                    warmHostSeconds(workload, "-c serial -m simulated", 1),
                    warmHostSeconds(workload, "-c serial -m native", 4)));
            ratio("host time of `" + workload + "`, simulated ÷ native", seconds, 10);
        }
    }

    /** One round. The collectors have their default workers: 4 on 4 cores, and 43 on 64. */
    void cores() {
        cores("`gcbench`", "gcbench", "parallel");
        cores("`kv-store` on 64 threads", "kv-store:threads=64,entries=20000,requests=400000", "g1");
        cores(
                "a dump of 2 million objects",
                new DumpCollections(programs).dump(2_000_000).toString(),
                "scissor");
    }

    private void cores(String name, String workload, String collector) {
        String options = "-c " + collector + " -m simulated:cores=";
        Pair seconds = new Pair(warmHostSeconds(workload, options + 64, 4), warmHostSeconds(workload, options + 4, 4));
        ratio("host time of " + name + " under `" + collector + "`, 64 simulated cores ÷ 4", seconds, 2);
    }

    /** What each further run adds to a process that has made two. */
    private double warmHostSeconds(String workload, String options, int further) {
        return (programs.experiment(workload, options + " --warmup " + (1 + further))
                                .seconds()
                        - programs.experiment(workload, options + " --warmup 1").seconds())
                / further;
    }

    /** One round. The data and the work grow with the heap. */
    void heaps() {
        Programs.Outcome small = store(1);
        Programs.Outcome large = store(GROWTH);
        growth("time", "s", figure(large, "/elapsedNanos") / 1e9, figure(small, "/elapsedNanos") / 1e9);
        growth("pauses", "s", figure(large, "/pauseNanos") / 1e9, figure(small, "/pauseNanos") / 1e9);
        growth("resident memory", "GB", large.peakBytes() / 0x1p30, small.peakBytes() / 0x1p30);
    }

    private Programs.Outcome store(int times) {
        Programs.Outcome outcome = programs.experiment(
                "kv-store:threads=1,entries=%d,requests=%d".formatted(100_000 * times, 2_000_000 * times),
                "-c serial -m native --warmup 1 --heap " + 400 * times + "m");
        JsonNode collections = outcome.run().required("collections");
        if (!Set.copyOf(collections.findValuesAsText("kind")).contains("young")) {
            throw new IllegalStateException("the run did not collect: " + collections);
        }
        return outcome;
    }

    private static double figure(Programs.Outcome outcome, String path) {
        return outcome.run().requiredAt(path).asDouble();
    }

    private static void growth(String name, String unit, double large, double small) {
        row(
                name + " of `kv-store` in 4000 MB ÷ a tenth of its data and work in 400 MB",
                "%.1f".formatted(large / small),
                "%.3g %s ÷ %.3g %s".formatted(large, unit, small, unit),
                "≤ %.0f".formatted(GROWTH * TOLERANCE),
                large / small <= GROWTH * TOLERANCE);
    }
}
