package org.gclab.collectors.scissor;

import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.gclab.collector.Heap;
import org.gclab.collector.Pause;
import org.gclab.collectors.parallel.extension.Compaction;
import org.gclab.collectors.parallel.extension.Extension;
import org.gclab.collectors.parallel.extension.Filler;
import org.gclab.collectors.parallel.extension.Geometry;
import org.gclab.collectors.parallel.extension.Summary;
import org.gclab.lab.Options;
import org.jspecify.annotations.Nullable;

/** Joins the two optimizations to the full collection. */
final class Scissor implements Extension {
    private final Skipping skipping;
    private final @Nullable Shadows shadows;

    Scissor(Options options, Heap heap, Geometry geometry) {
        this.skipping = new Skipping(heap, geometry, options.get(ScissorProvider.SKIP));
        this.shadows = options.get(ScissorProvider.SHADOW)
                ? new Shadows(heap, geometry, new ShadowPool(heap, geometry, options.get(ScissorProvider.POOL)))
                : null;
    }

    @Override
    public void summarise(Summary summary) {
        skipping.summarise(summary);
        if (shadows != null) {
            shadows.begin(summary);
        }
    }

    @Override
    public Filler filler(Compaction compaction) {
        return shadows == null ? compaction::fill : shadows.filler(compaction);
    }

    @Override
    public void compacted(Pause pause, Supplier<LongConsumer> updaters) {
        if (shadows != null) {
            shadows.end();
        }
        skipping.reassemble(pause, updaters);
    }
}
