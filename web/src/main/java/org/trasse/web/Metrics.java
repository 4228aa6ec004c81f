package org.trasse.web;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.trasse.model.orders.Advice;
import org.trasse.usecase.live.Board;
import org.trasse.usecase.live.LiveService;
import org.trasse.usecase.live.LiveStatus;

/** What Prometheus reads. Programs rely on the names: add, but never change one. */
final class Metrics {
    static final String TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private static final double[] BOUNDS_S = {0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 10, 30};

    private final PrometheusRegistry registry = new PrometheusRegistry();

    Metrics() {
        Runtime java = Runtime.getRuntime();
        gauge(
                "heap_bytes",
                "The memory that Java's heap has in use.",
                () -> Optional.of(java.totalMemory() - java.freeMemory()));
    }

    /** Adds those of a live service. */
    void follow(LiveService live) {
        Histogram cycles = histogram(
                "cycle_seconds", "How long the cycles took, from the reports to the checked plan and its orders.");
        Histogram latencies = histogram(
                "report_latency_seconds", "For each cycle with news, the time from the feed's answer to the plan.");
        Counter reports = Counter.builder()
                .name("trasse_reports_total")
                .help("The reports on trains that plans have taken in.")
                .withoutExemplars()
                .register(registry);
        live.boards().onEach(board -> {
            cycles.observe(board.seconds());
            reports.inc(board.reports());
            board.sinceNanos().ifPresent(since -> latencies.observe((System.nanoTime() - since) / 1e9));
        });
        ofFeeds(
                live,
                "feed_age_seconds",
                "How old what is known from a feed is. It is missing until the feed has answered.",
                (status, feed) -> status.age(feed).map(age -> age.toMillis() / 1e3));
        ofFeeds(
                live,
                "feed_up",
                "1 if a feed answers and is not stale.",
                (status, feed) -> Optional.of(status.isWell(feed) ? 1.0 : 0.0));
        CounterWithCallback.builder()
                .name("trasse_feed_failures_total")
                .help("The requests to a feed that have failed.")
                .labelNames("feed")
                .callback(out -> live.status().feeds().forEach(feed -> out.call((double) feed.failures(), feed.name())))
                .register(registry);
        Supplier<Optional<Board>> board = live.boards()::current;
        gauge(
                "plan_age_seconds",
                "How old the current plan is.",
                () -> board.get().map(live.status()::ageS));
        gauge(
                "plan_gap_ratio",
                "The share of its cost that a better plan could save at most.",
                () -> board.get().map(Board::gap));
        gauge(
                "plan_delay_seconds",
                "The delay with which its trains leave the area.",
                () -> board.get().flatMap(Board::advice).map(Advice::delayS));
        gauge("plan_trains", "The trains in it.", () -> board.get().map(Board::trainCount));
        gauge(
                "open_orders",
                "Its orders that have not been accepted.",
                () -> board.get().map(Board::openOrders));
        gauge(
                "contradictions",
                "The trains with a contradiction in the last half hour.",
                () -> board.get().map(plan -> plan.contradictions().size()));
        gauge(
                "unstored_cycles",
                "The cycles that wait for the database.",
                () -> Optional.of(live.status().unstored()));
    }

    String text() throws IOException {
        var out = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(out, registry.scrape());
        return out.toString(StandardCharsets.UTF_8);
    }

    private Histogram histogram(String name, String help) {
        return Histogram.builder()
                .name("trasse_" + name)
                .help(help)
                .classicOnly()
                .classicUpperBounds(BOUNDS_S)
                .withoutExemplars()
                .register(registry);
    }

    private void gauge(String name, String help, Supplier<Optional<? extends Number>> value) {
        GaugeWithCallback.builder()
                .name("trasse_" + name)
                .help(help)
                .callback(out -> value.get().ifPresent(number -> out.call(number.doubleValue())))
                .register(registry);
    }

    private void ofFeeds(
            LiveService live,
            String name,
            String help,
            BiFunction<LiveStatus, LiveStatus.Feed, Optional<Double>> value) {
        GaugeWithCallback.builder()
                .name("trasse_" + name)
                .help(help)
                .labelNames("feed")
                .callback(out -> {
                    LiveStatus status = live.status();
                    status.feeds()
                            .forEach(feed ->
                                    value.apply(status, feed).ifPresent(number -> out.call(number, feed.name())));
                })
                .register(registry);
    }
}
