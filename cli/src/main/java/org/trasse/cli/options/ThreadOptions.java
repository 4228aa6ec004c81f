package org.trasse.cli.options;

import static org.trasse.cli.options.OptionCheck.require;

import picocli.CommandLine.Option;

/** How many threads a search gets. */
public final class ThreadOptions {
    private static final int MOST_THREADS = 256;

    @Option(names = "--threads", order = 23, paramLabel = "N", description = "Threads to use (default: all cores).")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    public int count() {
        require(threads >= 1 && threads <= MOST_THREADS, "--threads", threads, "from 1 to " + MOST_THREADS);
        return threads;
    }
}
