package org.gclab.launcher.verbs;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gclab.heap.Layout;
import org.gclab.lab.BadInputException;
import org.gclab.lab.HeapSize;

/** Reads the values of options that several verbs have. */
final class OptionValues {
    static final List<Layout> LAYOUTS = List.of(Layout.COMPRESSED, Layout.WIDE);

    private static final Pattern DURATION = Pattern.compile("(\\d{1,7}(?:\\.\\d{1,9})?)\\s*(ms|s|m|h|)");

    private OptionValues() {}

    static Layout layout(String name) {
        return LAYOUTS.stream()
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("--layout " + name + " is unknown; expected compressed or wide"));
    }

    static HeapSize heap(String option, String text) {
        try {
            return HeapSize.parse(text);
        } catch (BadInputException e) {
            throw new BadInputException(option + ": " + e.getMessage(), e);
        }
    }

    static Duration duration(String option, String text) {
        Matcher matcher = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!matcher.matches()) {
            throw new BadInputException(option + " " + text + " is not a time; write it like 90s, 10m or 2h");
        }
        long unitMillis =
                switch (matcher.group(2)) {
                    case "ms" -> 1;
                    case "m" -> 60_000;
                    case "h" -> 3_600_000;
                    default -> 1000;
                };
        return Duration.ofMillis(new BigDecimal(matcher.group(1))
                .multiply(BigDecimal.valueOf(unitMillis))
                .longValue());
    }
}
