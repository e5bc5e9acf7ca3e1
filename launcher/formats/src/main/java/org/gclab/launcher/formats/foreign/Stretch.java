package org.gclab.launcher.formats.foreign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gclab.lab.BadInputException;

/** Lines that one JVM wrote one after another. A file has several if JVMs shared it, or if it was joined from others. */
final class Stretch {
    /** Threads stamp their lines before they take turns to write, and a wall clock may be adjusted. */
    private static final long JITTER_NANOS = 1_000_000_000;

    /** A rotation can fall within a collection, of which no line that matters is left. */
    private static final long SLACK = 2;

    private static final int MOST = 1000;

    final List<LogLine> lines = new ArrayList<>();
    final Set<Path> files = new LinkedHashSet<>();
    private boolean opened;
    private long firstNumber = LogLine.NO_NUMBER;
    private long lastNumber = LogLine.NO_NUMBER;

    private Stretch(Path file) {
        files.add(file);
    }

    static List<Stretch> of(Path file, List<LogLine> lines) {
        // A line whose start is cut off has lost its time, or shows one of another clock.
        LogLine.Clock clock =
                lines.stream().collect(Collectors.groupingBy(LogLine::clock, Collectors.counting())).entrySet().stream()
                        .max(Map.Entry.<LogLine.Clock, Long>comparingByValue()
                                .thenComparing(Map.Entry.comparingByKey()))
                        .map(Map.Entry::getKey)
                        .orElse(LogLine.Clock.NONE);
        List<Stretch> stretches = new ArrayList<>();
        for (LogLine line : lines) {
            if (line.clock() == clock) {
                if (stretches.isEmpty() || stretches.getLast().endsBefore(line)) {
                    stretches.add(new Stretch(file));
                }
                if (stretches.size() > MOST) {
                    throw new BadInputException(file + ": its time starts anew more than " + MOST
                            + " times, so it mixes the lines of several JVMs; give each a file: -Xlog:gc*:gc-%p.log");
                }
                stretches.getLast().add(line);
            }
        }
        return stretches;
    }

    private boolean endsBefore(LogLine line) {
        if (line.opensRun()) {
            return opened || hasCollections();
        }
        long back = lines.getLast().nanos() - line.nanos();
        // Short runs follow each other too: the time is then back at the start.
        boolean anew = back > 0 && hasCollections() && (line.number() == LogLine.NO_NUMBER && back > line.nanos());
        return back > JITTER_NANOS || anew || (back > 0 && isEarlier(line));
    }

    /** A pause that is a whole collection and has a number below all here belongs to an earlier file. */
    private boolean isEarlier(LogLine line) {
        return line.number() != LogLine.NO_NUMBER
                && line.number() < firstNumber
                && line.nanos() < lines.getFirst().nanos();
    }

    private void add(LogLine line) {
        lines.add(line);
        opened |= line.opensRun();
        if (line.number() > lastNumber) {
            firstNumber = hasCollections() ? firstNumber : line.number();
            lastNumber = line.number();
        }
    }

    /** Whether it begins with the start of its JVM. */
    boolean isOpened() {
        return opened;
    }

    boolean hasCollections() {
        return lastNumber != LogLine.NO_NUMBER;
    }

    /** Takes in those of the others that lead up to it or go on from it, and removes them from the list. */
    void absorb(List<Stretch> others) {
        while (true) {
            Stretch earlier = others.stream()
                    .filter(other -> other.leadsTo(this))
                    .max(Comparator.comparingLong(Stretch::endNanos))
                    .orElse(null);
            Stretch next = earlier != null
                    ? earlier
                    : others.stream()
                            .filter(this::leadsTo)
                            .min(Comparator.comparingLong(Stretch::startNanos))
                            .orElse(null);
            if (next == null) {
                return;
            }
            others.remove(next);
            lines.addAll(earlier != null ? 0 : lines.size(), next.lines);
            files.addAll(next.files);
            opened |= next.opened;
            firstNumber = earlier != null || !hasCollections() ? next.firstNumber : firstNumber;
            lastNumber = Math.max(lastNumber, next.lastNumber);
        }
    }

    /** Times and numbers must both go on, since a JVM that starts rotates the log of the one before. */
    private boolean leadsTo(Stretch next) {
        if (next.opened || lines.getFirst().clock() != next.lines.getFirst().clock()) {
            return false;
        }
        long gap = next.startNanos() - endNanos();
        if (!next.hasCollections()) {
            return gap >= -JITTER_NANOS && next.endNanos() >= endNanos();
        }
        // A cycle that goes on has a lower number than the pauses within it.
        long nextNew = next.lines.stream()
                .mapToLong(LogLine::number)
                .filter(number -> number >= lastNumber)
                .findFirst()
                .orElse(next.holdsOnlyACycle() ? lastNumber : next.lastNumber);
        // It may have begun before this file, too.
        long older = next.lines.stream()
                .mapToLong(LogLine::number)
                .filter(number -> number != LogLine.NO_NUMBER && number < firstNumber)
                .distinct()
                .count();
        return gap >= -JITTER_NANOS / 100 && older <= 1 && Math.abs(nextNew - lastNumber) <= SLACK;
    }

    private boolean holdsOnlyACycle() {
        return lines.stream().allMatch(line -> line.number() == LogLine.NO_NUMBER || line.number() == lastNumber)
                && lines.stream()
                        .noneMatch(line -> line.message().startsWith("Pause Young")
                                || line.message().startsWith("Pause Full"));
    }

    private long startNanos() {
        return lines.getFirst().nanos();
    }

    private long endNanos() {
        return lines.getLast().nanos();
    }
}
