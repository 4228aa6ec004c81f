package org.trasse.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import org.trasse.usecase.Workspace;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command with a result, which it prints as text or as JSON. */
public abstract class Subcommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", order = 100, description = "Print the result as JSON.")
    private boolean json;

    /** The top command, from which every other takes what it works with. */
    public interface Root {
        Console console();

        Workspace workspace();
    }

    protected final Console console() {
        return ((Root) spec.root().userObject()).console();
    }

    protected final Workspace workspace() {
        return ((Root) spec.root().userObject()).workspace();
    }

    protected final boolean wantsJson() {
        return json;
    }

    protected final void show(String text, JsonNode result) {
        show(new Report(text, result));
    }

    protected final void show(Report report) {
        if (json) {
            console().print(report.json());
        } else {
            console().print(report.text());
        }
    }
}
