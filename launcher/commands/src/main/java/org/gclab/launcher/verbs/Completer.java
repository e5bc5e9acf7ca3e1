package org.gclab.launcher.verbs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gclab.heap.Layout;
import org.gclab.lab.Description;
import org.gclab.lab.Option;
import org.gclab.lab.ProviderKind;
import org.gclab.launcher.cli.Verbs.Completion;
import org.gclab.launcher.cli.Verbs.Completions;
import org.gclab.launcher.reproduce.Studies;
import org.gclab.tck.Conformance;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Derives completions from the verbs' declared options and the providers'. The caller filters them by prefix. */
final class Completer {
    private final Session session;

    Completer(Session session) {
        this.session = session;
    }

    Completions complete(List<String> words) {
        Grammar grammar = new Grammar(true);
        if (words.getFirst().equals("help")) {
            return plain(grammar.names());
        }
        CommandSpec verb = grammar.verb(words.getFirst()).getCommandSpec();
        String partial = words.getLast();
        OptionSpec option = verb.optionsMap().get(words.get(words.size() - 2));
        if (option != null && option.arity().max() > 0) {
            return switch (option.longestName()) {
                case "--collector" ->
                    specs(
                            ProviderKind.COLLECTOR,
                            partial,
                            List.of("compare", "minheap").contains(words.getFirst()));
                case "--workload" -> specs(ProviderKind.WORKLOAD, partial, false);
                case "--machine" -> specs(ProviderKind.MACHINE, partial, false);
                default -> values(option);
            };
        }
        if (!partial.startsWith("-") && !verb.positionalParameters().isEmpty()) {
            return List.of("swap", "check").contains(words.getFirst())
                    ? specs(ProviderKind.COLLECTOR, partial, false)
                    : values(verb.positionalParameters().getFirst());
        }
        return new Completions(
                verb.options().stream()
                        .flatMap(known -> Stream.of(known.names())
                                .map(name -> new Completion(name, known.description()[0], true)))
                        .toList(),
                false);
    }

    private Completions values(ArgSpec argument) {
        return switch (argument.paramLabel()) {
            case "KIND" -> plain(ListVerb.KINDS);
            case "PAPER" ->
                plain(Stream.concat(
                                new Studies(session.context(), _ -> {})
                                        .all().stream().map(Studies.Entry::name),
                                Stream.of(Studies.ALL))
                        .toList());
            case "X" -> plain(List.of(ReproduceVerb.FULL));
            case "LAYOUT" ->
                plain(OptionValues.LAYOUTS.stream().map(Layout::name).toList());
            case "NAME" ->
                plain(session.lab().providers().stream().map(Description::name).toList());
            case "RUN" ->
                plain(session.runs().all().stream().map(BackgroundRun::name).toList());
            case "SCENARIO" -> plain(List.copyOf(Conformance.scenarios().keySet()));
            case "BUNDLE" -> new Completions(plain(session.bundles().names()).words(), true);
            default -> new Completions(List.of(), List.of("FILE", "JAR", "DIR").contains(argument.paramLabel()));
        };
    }

    private Completions specs(ProviderKind kind, String partial, boolean allowAll) {
        List<Completion> words = new ArrayList<>();
        int colon = partial.indexOf(':');
        for (Description provider : session.providers(kind)) {
            if (colon < 0) {
                // No space follows a name that may go on with a colon.
                words.add(new Completion(
                        provider.name(), provider.summary(), provider.options().isEmpty()));
            } else if (provider.name().equalsIgnoreCase(partial.substring(0, colon))) {
                String head = partial.substring(0, Math.max(colon, partial.lastIndexOf(',')) + 1);
                provider.options().forEach(option -> settings(head, option, partial, words));
            }
        }
        if (allowAll) {
            words.add(new Completion(CompareVerb.ALL, "every installed collector", true));
        }
        return new Completions(words, kind == ProviderKind.WORKLOAD && colon < 0 && !partial.isEmpty());
    }

    private static void settings(String head, Option.Info option, String partial, List<Completion> words) {
        String key = option.name() + "=";
        if (partial.startsWith(head + key)) {
            option.choices().forEach(choice -> words.add(new Completion(head + key + choice, "", false)));
        } else if (!head.contains(":" + key) && !head.contains("," + key)) {
            words.add(new Completion(head + key, option.description(), false));
        }
    }

    private static Completions plain(List<String> words) {
        return new Completions(
                words.stream().map(word -> new Completion(word, "", true)).toList(), false);
    }
}
