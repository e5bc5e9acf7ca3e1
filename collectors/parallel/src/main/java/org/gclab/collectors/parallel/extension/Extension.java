package org.gclab.collectors.parallel.extension;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.gclab.collector.Allocator;
import org.gclab.collector.Pause;
import org.gclab.toolkit.Space;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a collector changes in Parallel Scavenge. Each default is what {@code parallel} does. Unless a method says
 * otherwise, the thread that collects calls it, in a pause.
 */
@ConsumerType
public interface Extension {
    /** The allocator of a mutator thread, made from the usual one. Called on that thread. */
    default Allocator allocator(Allocator usual) {
        return usual;
    }

    /**
     * The spaces that hold objects in the extension's part of the old generation. Each starts and ends with a region,
     * and tracks its object starts in {@link Geometry#starts()}.
     */
    default List<Space> spaces() {
        return List.of();
    }

    /** The bytes that {@link #spaces()} take. Any thread may ask. */
    default long usedBytes() {
        return 0;
    }

    /** A collection, young or full, begins. No object has moved yet. */
    default void collectionBegins(Pause pause) {}

    /** What one worker asks about each survivor of a young collection; null for the usual rules. Called on it. */
    default @Nullable Promoter promoter() {
        return null;
    }

    /** Says where the live objects of a full collection go. Every space must be packed once. */
    default void summarise(Summary summary) {
        summary.slideUsualSpaces();
    }

    /** What one worker does with regions during a compaction. Called on that worker. */
    default Filler filler(Compaction compaction) {
        return compaction::fill;
    }

    /**
     * Every region is filled. The spaces do not have their new tops yet.
     *
     * @param updaters gives each worker its own, which points the slots of an object that is in its final place to the new addresses
     */
    default void compacted(Pause pause, Supplier<LongConsumer> updaters) {}

    /** A collection, young or full, is done, and the spaces have their new tops. */
    default void collectionEnds() {}
}
