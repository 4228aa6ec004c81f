package org.trasse.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.trasse.model.Progress;

/** Results go to standard output; progress, warnings and errors go to standard error. */
final class Console implements Progress {

    private static final int BAR_REFRESH_MS = 200;
    private static final int BAR_WIDTH = 79;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;

    Console(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    static Console ofProcess() {
        return new Console(utf8(FileDescriptor.out), utf8(FileDescriptor.err), Boolean.getBoolean("trasse.terminal"));
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    /** Prints a result. Control characters in users' text are not passed on to the terminal. */
    void print(String text) {
        out.println(printable(text));
    }

    void print(JsonNode json) {
        out.println(json.toPrettyString());
    }

    void note(String text) {
        err.println(printable(text));
        err.flush();
    }

    /** Shows the first few warnings, and says where the rest are. */
    void warn(List<String> warnings, int shown, String whereTheRestAre) {
        warnings.stream().limit(shown).forEach(warning -> note("Warning: " + warning));
        if (warnings.size() > shown) {
            note("... and " + (warnings.size() - shown) + " more; " + whereTheRestAre + ".");
        }
    }

    /** A bar on a terminal, and otherwise one line for each step. */
    @Override
    public Task begin(String name, long steps) {
        return beginLong(name, steps, 0);
    }

    /** The same, but where there is no terminal it also tells so many times how far it has got. */
    Task beginLong(String name, long steps, int lines) {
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
