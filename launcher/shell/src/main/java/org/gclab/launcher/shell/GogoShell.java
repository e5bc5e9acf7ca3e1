package org.gclab.launcher.shell;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.felix.service.command.CommandProcessor;
import org.gclab.launcher.cli.Console;
import org.gclab.launcher.cli.Shell;
import org.gclab.launcher.cli.Verbs;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Gogo with gclab's verbs. It uses the parser and commands of gogo.jline but reads lines itself, as that bundle's own
 * loop has no exit status, and answers Ctrl-C with a prompt before the command has ended.
 */
@Component
public final class GogoShell implements Shell {
    private final BundleContext context;
    private final CommandProcessor processor;
    private final Verbs verbs;

    @Activate
    public GogoShell(BundleContext context, @Reference CommandProcessor processor, @Reference Verbs verbs) {
        this.context = context;
        this.processor = processor;
        this.verbs = verbs;
    }

    @Override
    public int run(Optional<Path> script, Path watched, Path history, Console console) throws IOException {
        boolean typed = script.isEmpty() && Boolean.parseBoolean(context.getProperty("gclab.interactive"));
        try (Interpreter interpreter = new Interpreter(context, processor, verbs, console)) {
            if (typed) {
                try (Prompt prompt = new Prompt(interpreter, verbs, history);
                        WatchedFolder _ = new WatchedFolder(verbs, watched, prompt::notice)) {
                    return prompt.run(watched);
                }
            }
            // Gogo takes any output for a terminal. A scheme without real entries keeps colours out of it.
            interpreter.session().put("GREP_COLORS", "no=0");
            interpreter.session().put("LS_COLORS", "no=0");
            try (InputStream in = script.isEmpty() ? System.in : Files.newInputStream(script.get());
                    WatchedFolder _ = new WatchedFolder(verbs, watched, console.err()::println)) {
                return new Script(script.map(Path::toString).orElse("standard input"), interpreter).run(in);
            }
        }
    }
}
