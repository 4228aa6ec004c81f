package org.trasse.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.testing.Slow;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.DemoArea;

class DispatcherTest {
    @TempDir
    Path folder;

    private static Dispatcher open() {
        return Dispatcher.of("demo").database(DemoArea.url()).open();
    }

    @Test
    void theExampleInTheManualCompilesAndRuns() throws Exception {
        String example =
                Files.readString(TestFiles.project("docs/api.md")).replaceFirst("(?s).*```java\n(.*?)```.*", "$1");
        Path source = Files.writeString(
                folder.resolve("Morning.java"), example.replace(".open()", ".database(arguments[0]).open()"));
        var messages = new ByteArrayOutputStream();
        int code = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(code).as(messages.toString(StandardCharsets.UTF_8)).isZero();

        PrintStream out = System.out;
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(messages, true, StandardCharsets.UTF_8));
            loader.loadClass("Morning").getMethod("main", String[].class).invoke(null, (Object)
                    new String[] {DemoArea.url()});
        } finally {
            System.setOut(out);
        }
        assertThat(messages.toString(StandardCharsets.UTF_8))
                .contains("2026-03-02T07:10: run ", "RE 4108 leaves track")
                .doesNotContain("leaves track 3");
    }

    @Test
    void reportsTakeEffectInTheNextCycle() {
        try (Dispatcher dispatcher = open()) {
            LocalDateTime start = dispatcher.start().minusMinutes(1);
            Cycle calm = dispatcher.cycle(start);
            dispatcher.delay("ice102", Duration.ofMinutes(20));
            dispatcher.cancel("RE 4104");
            Cycle next = dispatcher.cycle(start.plusMinutes(1));

            assertThat(calm.cost()).isZero();
            assertThat(calm.calls()).extracting(Cycle.Call::delay).containsOnly(Duration.ZERO);
            assertThat(next.run()).isGreaterThan(calm.run());
            assertThat(next.cost()).isPositive().isEqualTo(next.lowerBound());
            assertThat(next.calls()).extracting(Cycle.Call::train).doesNotContain("RE 4104");
            assertThat(next.calls().stream()
                            .filter(call -> call.train().equals("ICE 102"))
                            .findFirst()
                            .orElseThrow()
                            .delay())
                    .isGreaterThanOrEqualTo(Duration.ofMinutes(20));
        }
    }

    @Slow
    @Test
    void aRefusedOrderIsGoneAndAnAcceptedOneStays() {
        try (Dispatcher dispatcher = Dispatcher.of("demo")
                .database(DemoArea.url())
                .defaultPrices()
                .window(Duration.ofMinutes(30))
                .timeLimit(Duration.ofSeconds(1))
                .open()) {
            LocalDateTime now = dispatcher.start().toLocalDate().atTime(7, 15);
            dispatcher.closeTrack("XKZ", "5", now.plusMinutes(21), now.plusMinutes(45));
            Cycle first = dispatcher.cycle(now);
            Cycle.Order platform = first.orders().stream()
                    .filter(order -> order.kind().equals("otherPlatform"))
                    .findFirst()
                    .orElseThrow();

            Cycle refused = dispatcher.refuse(platform);
            assertThat(first.cost()).isGreaterThan(first.delay());
            assertThat(refused.orders()).extracting(Cycle.Order::text).doesNotContain(platform.text());
            assertThat(refused.cost()).isGreaterThanOrEqualTo(first.lowerBound());
            assertThatThrownBy(() -> dispatcher.accept(platform))
                    .isInstanceOf(DispatchException.class)
                    .hasMessageContaining("does not have this order");

            Cycle.Order kept = refused.orders().get(0);
            dispatcher.accept(kept);

            assertThat(dispatcher.cycle(now.plusMinutes(1)).orders())
                    .filteredOn(Cycle.Order::accepted)
                    .extracting(Cycle.Order::text)
                    .containsExactly(kept.text());
        }
    }

    @Test
    void badRequestsGetAMessage() {
        assertThatThrownBy(() -> Dispatcher.of("deno").database(DemoArea.url()).open())
                .isInstanceOf(DispatchException.class)
                .hasMessageContaining("Did you mean 'demo'?");
        try (Dispatcher dispatcher = open()) {
            LocalDateTime start = dispatcher.start();
            dispatcher.cycle(start);
            assertThatThrownBy(() -> dispatcher.cycle(start))
                    .isInstanceOf(DispatchException.class)
                    .hasMessageContaining("not later");
            assertThatThrownBy(() -> dispatcher.cancel("ICE 1002"))
                    .isInstanceOf(DispatchException.class)
                    .hasMessageContaining("Did you mean");
            assertThatThrownBy(() -> dispatcher.closeTrack("XKZ", "77", start, start.plusHours(1)))
                    .isInstanceOf(DispatchException.class)
                    .hasMessageContaining("Its tracks are");
        }
    }
}
