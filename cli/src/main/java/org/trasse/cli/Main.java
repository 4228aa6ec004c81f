package org.trasse.cli;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.trasse.db.DatabaseLocation;

/** The {@code trasse} program. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        var console = Console.ofProcess();
        var context = new Context(console, () -> DatabaseLocation.of(System.getenv()));
        var exitCode = new CompletableFuture<Integer>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // On Ctrl-C a running search hands in its best plan, and the command ends as if time had run out.
            if (!exitCode.isDone() && context.interrupt()) {
                Runtime.getRuntime().halt(exitCode.join());
            }
            context.close();
        }));
        int code = TrasseCommand.FAULT;
        try {
            code = TrasseCommand.execute(context, arguments);
        } finally {
            exitCode.complete(code);
        }
        System.exit(code);
    }
}
