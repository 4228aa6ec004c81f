package org.trasse.cli;

import java.nio.file.InvalidPathException;
import java.util.Objects;
import org.trasse.cli.area.CheckCommand;
import org.trasse.cli.area.HeadwayCommand;
import org.trasse.cli.area.ImportCommand;
import org.trasse.cli.area.InitCommand;
import org.trasse.cli.area.PreprocessCommand;
import org.trasse.cli.area.RunningTimeCommand;
import org.trasse.cli.area.VersionsCommand;
import org.trasse.cli.console.Console;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.dispatch.ConflictsCommand;
import org.trasse.cli.dispatch.DemoCommand;
import org.trasse.cli.dispatch.DispatchCommand;
import org.trasse.cli.dispatch.LiveCommand;
import org.trasse.cli.dispatch.ReplayCommand;
import org.trasse.cli.dispatch.RunCommand;
import org.trasse.cli.dispatch.ServeCommand;
import org.trasse.cli.dispatch.SolveCommand;
import org.trasse.cli.dispatch.VerifyCommand;
import org.trasse.cli.history.DbCommand;
import org.trasse.cli.history.ExportCommand;
import org.trasse.cli.history.ReportCommand;
import org.trasse.cli.history.RunsCommand;
import org.trasse.cli.history.SqlCommand;
import org.trasse.cli.planning.CapacityCommand;
import org.trasse.cli.planning.CompareCommand;
import org.trasse.cli.planning.SlotCommand;
import org.trasse.cli.study.ContingencyCommand;
import org.trasse.cli.study.StudyCommand;
import org.trasse.cli.study.WorkerCommand;
import org.trasse.model.InputException;
import org.trasse.model.search.NoPlanException;
import org.trasse.usecase.Workspace;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The root of the command line. It also turns every failure into a message and an exit code. */
@Command(
        name = "trasse",
        description = "Finds conflict-free dispatching plans with the least delay, and proves how good they are.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = TrasseCommand.Version.class,
        sortOptions = false,
        subcommands = {
            DemoCommand.class,
            InitCommand.class,
            RunCommand.class,
            ImportCommand.class,
            CheckCommand.class,
            PreprocessCommand.class,
            VersionsCommand.class,
            HeadwayCommand.class,
            CapacityCommand.class,
            SlotCommand.class,
            CompareCommand.class,
            ConflictsCommand.class,
            DispatchCommand.class,
            ReplayCommand.class,
            ReportCommand.class,
            ServeCommand.class,
            LiveCommand.class,
            StudyCommand.class,
            ContingencyCommand.class,
            WorkerCommand.class,
            RunsCommand.class,
            SolveCommand.class,
            VerifyCommand.class,
            RunningTimeCommand.class,
            ExportCommand.class,
            SqlCommand.class,
            DbCommand.class
        },
        footer = {
            "%nExample:",
            "  trasse demo",
            "",
            "Environment:",
            "  TRASSE_HOME    where the embedded PostgreSQL keeps its data",
            "  TRASSE_DB_URL  a PostgreSQL 15 or later to use instead",
            "  TRASSE_TOKEN   what clients of 'serve' and 'live' must present",
            "",
            "Exit codes: 0 done, 1 fault, 2 bad input or usage, 3 no plan."
        })
record TrasseCommand(Console console, Workspace workspace) implements Subcommand.Root {
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NO_PLAN = 3;

    static int execute(Console console, Workspace workspace, String... arguments) {
        var commands = new CommandLine(new TrasseCommand(console, workspace))
                .setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, unused) -> explainUsage(console, failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(console, failure));
        try (workspace) {
            return commands.execute(arguments);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            return explain(console, failure);
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    private static int explainUsage(Console console, CommandLine.ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        if (String.valueOf(failure.getMessage()).startsWith("Missing required subcommand")) {
            command.usage(console.err());
        } else {
            console.note(String.valueOf(failure.getMessage()));
            CommandLine.UnmatchedArgumentException.printSuggestions(failure, console.err());
            console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return BAD_INPUT;
    }

    private static int explain(Console console, Throwable failure) {
        if (failure instanceof InputException || failure instanceof NoPlanException) {
            console.note(String.valueOf(failure.getMessage()));
            return failure instanceof NoPlanException ? NO_PLAN : BAD_INPUT;
        }
        if (failure instanceof InvalidPathException path) {
            console.note("'" + path.getInput() + "' is not a usable path: " + path.getReason()
                    + ". Check it and the locale.");
            return BAD_INPUT;
        }
        if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            console.note("Trasse ran out of memory. Give it more, for example with TRASSE_JAVA_OPTS=-Xmx8g.");
        } else {
            String own = "Trasse failed on a fault of its own: " + failure
                    + "\nPlease report it, with the output of the same command under TRASSE_JAVA_OPTS=-Dtrasse.trace=true.";
            console.note(Workspace.explain(failure).orElse(own));
        }
        if (Boolean.getBoolean("trasse.trace")) {
            failure.printStackTrace(console.err());
        }
        return FAULT;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"Trasse " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
