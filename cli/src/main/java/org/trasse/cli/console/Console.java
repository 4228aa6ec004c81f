package org.trasse.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.trasse.usecase.Feedback;

/** Results go to standard output; progress, warnings and errors go to standard error. */
public final class Console implements Feedback {

    private static final int BAR_REFRESH_MS = 200;
    private static final int BAR_WIDTH = 79;
    private static final int LINES_OF_LONG_STEP = 20;
    private static final double QUIET_S = 1;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private volatile @Nullable Runnable onInterrupt;
    private double lastShownS;
    private long lastCost = Long.MAX_VALUE;

    public Console(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    public static Console ofProcess() {
        return new Console(utf8(FileDescriptor.out), utf8(FileDescriptor.err), Boolean.getBoolean("trasse.terminal"));
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    /** Prints a result. Control characters in users' text are not passed on to the terminal. */
    public void print(String text) {
        out.println(printable(text));
    }

    public void print(JsonNode json) {
        out.println(json.toPrettyString());
    }

    @Override
    public void note(String text) {
        err.println(printable(text));
        err.flush();
    }

    /** Shows the first plan, and after it at most one line a second, or four while the plan keeps getting cheaper. */
    @Override
    public synchronized void improved(double elapsedS, long cost, long lowerBound) {
        if (lastCost == Long.MAX_VALUE || elapsedS >= lastShownS + (cost < lastCost ? QUIET_S / 4 : QUIET_S)) {
            note(Report.format("%7.2f s  plan %,d  bound %,d", elapsedS, cost, lowerBound));
            lastShownS = elapsedS;
            lastCost = cost;
        }
    }

    @Override
    public void onInterrupt(Runnable finishSoon) {
        onInterrupt = finishSoon;
    }

    /** Passes Ctrl-C on to the use case, and returns whether the command will now finish by itself. */
    public boolean interrupt() {
        Runnable action = onInterrupt;
        if (action != null) {
            action.run();
        }
        return action != null;
    }

    /** A bar on a terminal, and otherwise one line for each step. */
    @Override
    public Task begin(String name, long steps) {
        return begin(name, steps, 0);
    }

    @Override
    public Task beginLong(String name, long steps) {
        return begin(name, steps, LINES_OF_LONG_STEP);
    }

    /** Where there is no terminal, it says {@code lines} times how far the step has got. */
    private Task begin(String name, long steps, int lines) {
        if (!interactive) {
            note(name + " ...");
            long begun = System.nanoTime();
            var done = new AtomicLong();
            return new Task() {
                @Override
                public void advance() {
                    long now = done.incrementAndGet();
                    if (now * lines / Math.max(1, steps) > (now - 1) * lines / Math.max(1, steps)) {
                        note(Report.format("%,d of %,d after %.0f s", now, steps, (System.nanoTime() - begun) / 1e9));
                    }
                }

                @Override
                public void close() {
                    if (Boolean.getBoolean("trasse.timings")) {
                        note(Report.format("%s took %.3f s", name, (System.nanoTime() - begun) / 1e9));
                    }
                }
            };
        }
        ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setMaxRenderedLength(BAR_WIDTH)
                .setUpdateIntervalMillis(BAR_REFRESH_MS)
                .hideEta()
                .setConsumer(new ConsoleProgressBarConsumer(System.err, BAR_WIDTH))
                .build();
        return new Task() {
            @Override
            public void advance() {
                bar.step();
            }

            @Override
            public void close() {
                bar.close();
            }
        };
    }

    private static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
    }
}
