package org.gclab.workloads.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.gclab.collector.CollectorProvider;
import org.gclab.collectors.semispace.SemispaceProvider;
import org.gclab.collectors.serial.SerialProvider;
import org.gclab.heap.Layout;
import org.gclab.lab.Listener;
import org.gclab.lab.Progress;
import org.gclab.lab.RunResult;
import org.gclab.lab.Settings;
import org.gclab.lab.Status;
import org.gclab.lab.engine.Choice;
import org.gclab.lab.engine.Job;
import org.gclab.machine.MachineProvider;
import org.gclab.machines.chaos.ChaosProvider;
import org.gclab.machines.host.NativeProvider;
import org.gclab.machines.simulated.SimulatedProvider;
import org.gclab.runtime.HeapEngine;
import org.gclab.workload.Workload;
import org.gclab.workload.WorkloadProvider;

/** Runs a workload in ways that must not change its answer. */
public final class Runs {
    private Runs() {}

    /** Checks the answer under two collectors, both layouts and all machines, and returns the runs. */
    public static List<RunResult> expect(long answer, WorkloadProvider provider, String options) {
        Choice<WorkloadProvider> workload = Choice.of(provider, options);
        Settings wide = Settings.DEFAULT.withLayout(Layout.WIDE);
        List<RunResult> results = List.of(
                run(workload, new SerialProvider(), Choice.of(new SimulatedProvider(), "cores=3"), Settings.DEFAULT),
                run(workload, new SemispaceProvider(), Choice.of(new NativeProvider()), wide),
                run(workload, new SerialProvider(), Choice.of(new ChaosProvider()), Settings.DEFAULT.withVerify(true)));
        assertThat(results)
                .extracting(RunResult::checksum)
                .containsOnly(HexFormat.of().toHexDigits(answer));
        return results;
    }

    /** The declared peak over what was live at the end of a run. */
    public static double peakOverLive(RunResult result, WorkloadProvider provider, String options) {
        try (Workload workload = provider.prepare(Choice.of(provider, options).options(), Progress.NONE)) {
            return (double) workload.peakLiveBytes(result.setup().layout())
                    / result.figures().live().bytes();
        }
    }

    public static RunResult run(
            Choice<WorkloadProvider> workload,
            CollectorProvider collector,
            Choice<MachineProvider> machine,
            Settings settings) {
        try (Workload prepared = workload.provider().prepare(workload.options(), Progress.NONE)) {
            Job job =
                    new Job(Choice.of(collector), prepared, workload.provider().name(), machine, settings);
            RunResult result = new HeapEngine().start(job, Listener.NONE).await();
            assertThat(result.status()).as(result.message()).isEqualTo(Status.OK);
            return result;
        }
    }
}
