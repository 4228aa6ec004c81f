package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.DoubleStream;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.dispatch.OrderRequest;
import org.trasse.usecase.live.Board;
import org.trasse.usecase.live.LiveRequest;
import org.trasse.usecase.live.LiveService;
import org.trasse.web.WebApp;

/** Runs the live service with simulated trains, in a process of its own, while a client follows the board as the page does. */
public final class LiveDay {
    private static final Duration BETWEEN_ROWS = Duration.ofHours(3);

    private final Workspace workspace;
    private final LiveService service;
    private final Queue<Pending> pending = new ConcurrentLinkedQueue<>();
    private final List<Latency> latencies = new CopyOnWriteArrayList<>();
    private final Table hours = new Table(
            "A day of the live service",
            "Hours | Cycles | Trains | Resident MB | Heap after collection, MB | Database MB | Stored cycles | Windows stored");
    private Instant begin = Instant.MIN;
    private int rows;
    private int proven;
    private final Set<Board.Noticed> contradictions = new HashSet<>();

    private record Pending(long cycle, int reports, long sinceNanos) {}

    private record Latency(int reports, double seconds) {}

    private LiveDay(Workspace workspace, LiveService service) {
        this.workspace = workspace;
        this.service = service;
    }

    /** Takes the area file. */
    public static void main(String[] arguments) throws InterruptedException {
        var feedback = new Feedback() {
            @Override
            public void note(String text) {
                System.err.println(text);
            }
        };
        int threads = Runtime.getRuntime().availableProcessors();
        var request = new LiveRequest(
                new AreaRef.File(Path.of(arguments[0]), null),
                new LiveRequest.Simulated(
                        new Disturbance(1, Disturbance.PAPER_SHARE, Disturbance.PAPER_MEAN_S),
                        LiveSuite.DEVIATING_SHARE,
                        10_000,
                        false),
                null,
                60 * LiveRequest.USUAL_WINDOW_MIN,
                LiveRequest.USUAL_CYCLE_S,
                Duration.ofDays(LiveRequest.USUAL_KEPT_DAYS),
                OrderRequest.of("default", false).prices(),
                Settings.of(Method.PMC_CG, LiveRequest.USUAL_LIMIT_S, threads));
        Dispatch.preloadSolver().run();
        try (Workspace workspace = Workspace.of(System.getenv(), feedback);
                var service = new LiveService(workspace, request);
                var app = new WebApp(
                        workspace, new WebApp.Options("127.0.0.1", 0, null, 60, 1, threads), Optional.of(service))) {
            new LiveDay(workspace, service).run(new LiveClient("http://127.0.0.1:" + app.port() + "/"));
        }
        Runtime.getRuntime().halt(0);
    }

    private void run(LiveClient client) throws InterruptedException {
        service.boards().onEach(this::note);
        var page = new Thread(() -> follow(client));
        page.start();
        service.run();
        page.join();
        long cycles = service.boards().current().orElseThrow().number();
        long reports = latencies.stream().mapToLong(Latency::reports).sum();
        var table = new Table(
                "From a feed's answer to the board",
                "Cycles | Proven | Reports | Median s | 95 %, s | 99 %, s | Slowest, s | Within 2 s, % | Contradictions");
        long within = latencies.stream()
                .filter(each -> each.seconds() <= 2)
                .mapToLong(Latency::reports)
                .sum();
        table.row(
                cycles,
                proven,
                reports,
                quantileS(0.5),
                quantileS(0.95),
                quantileS(0.99),
                quantileS(1),
                100.0 * (double) within / (double) reports,
                contradictions.size());
    }

    private void note(Board board) {
        board.sinceNanos().ifPresent(since -> pending.add(new Pending(board.number(), board.reports(), since)));
        proven += board.cycle().solution().optimal() ? 1 : 0;
        contradictions.addAll(board.contradictions());
        begin = board.number() == 1 ? board.time() : begin;
        if (!board.time().isBefore(begin.plus(BETWEEN_ROWS.multipliedBy(rows)))) {
            hours.row(
                    BETWEEN_ROWS.multipliedBy(rows++).toHours(),
                    board.number(),
                    board.trainCount(),
                    Memory.nowMb(),
                    Memory.collectedHeapMb(),
                    LiveClient.number(workspace, "select pg_database_size(current_database()) / 1000000"),
                    LiveClient.number(workspace, "select count(*) from live_cycle"),
                    LiveClient.number(workspace, "select count(*) from profile_set where live"));
        }
    }

    private void follow(LiveClient client) {
        long cycle = 0;
        int profileSet = 0;
        for (boolean over = false; !over; ) {
            JsonNode news = client.get("app/board?wait=3&after=" + cycle).orElseThrow();
            over = news.at("/health/finished").asBoolean() && !news.has("plan");
            if (news.has("plan")) {
                cycle = news.at("/plan/cycle").asLong();
                if (news.at("/plan/profileSet").asInt() != profileSet) {
                    profileSet = client.get("app/board/timetable")
                            .orElseThrow()
                            .get("profileSet")
                            .asInt();
                }
                for (Pending first = pending.peek(); first != null && first.cycle() <= cycle; first = pending.peek()) {
                    latencies.add(new Latency(first.reports(), (System.nanoTime() - first.sinceNanos()) / 1e9));
                    pending.remove();
                }
            }
        }
    }

    /** Each report counts once. */
    private double quantileS(double share) {
        double[] sorted = latencies.stream()
                .flatMapToDouble(each -> DoubleStream.generate(each::seconds).limit(each.reports()))
                .sorted()
                .toArray();
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }
}
