package org.trasse.web;

import static org.trasse.web.Http.JSON;
import static org.trasse.web.Http.json;
import static org.trasse.web.Http.send;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.history.RunAnalysis;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.live.Board;
import org.trasse.usecase.live.LiveJson;
import org.trasse.usecase.live.LiveService;
import org.trasse.usecase.live.LiveStatus;
import org.trasse.usecase.live.Window;
import org.trasse.web.report.RailwayPicture;

/** The routes of a live service, and those for monitoring, which a server without one has too. None of the former needs the database. */
final class LiveRoutes {
    private final Workspace workspace;
    private final Optional<LiveService> service;
    private final Metrics metrics = new Metrics();
    private @Nullable Written written;

    /** The JSON of a plan and of its picture, which are written once for all who look at it. */
    private record Written(long number, String plan, String picture) {}

    LiveRoutes(Workspace workspace, Optional<LiveService> service) {
        this.workspace = workspace;
        this.service = service;
        service.ifPresent(metrics::follow);
    }

    void addTo(RoutesConfig routes) {
        json(routes, "/api/health", this::health);
        routes.get("/metrics", request -> send(request, Metrics.TYPE, metrics.text()));
        routes.get(
                "/api/live",
                request -> send(
                        request,
                        JSON,
                        written(awaited(request).orElseThrow(LiveRoutes::starting))
                                .plan()));
        routes.get("/api/live/trip-updates", request -> {
            ByteBuffer message = board().tripUpdates().duplicate();
            byte[] bytes = new byte[message.remaining()];
            message.get(bytes);
            request.contentType("application/x-protobuf").result(bytes);
        });
        routes.post(
                "/api/live/decisions",
                request -> send(
                        request,
                        JSON,
                        RunJson.object()
                                .put("run", live().decide(Http.body(request)))
                                .toString()));
        routes.get(
                "/app/board",
                request -> send(request, JSON, (service.isEmpty() ? RunJson.object() : news(request)).toString()));
        json(routes, "/app/board/timetable", request -> {
            Window window = board().window();
            return RailwayPicture.ofTimetable(window.all(), window.track());
        });
    }

    /** A service that has a plan answers with success whatever else is wrong, since starting it again would not help. */
    private ObjectNode health(Context request) {
        if (service.isEmpty()) {
            boolean well = workspace.isDatabaseReachable();
            request.status(well ? 200 : Refusal.BUSY);
            ObjectNode json = RunJson.object().put("status", well ? "ok" : "degraded");
            ArrayNode problems = json.putArray("problems");
            if (!well) {
                problems.add("The database does not answer.");
            }
            return json;
        }
        Optional<Board> board = live().boards().current();
        request.status(board.isPresent() ? 200 : Refusal.BUSY);
        return LiveJson.health(live().status(), board);
    }

    /** The service's health, with the plan unless the page has that one. */
    private ObjectNode news(Context request) throws InterruptedException {
        Optional<Board> board = awaited(request);
        ObjectNode json = RunJson.object();
        board.filter(plan -> plan.number() != after(request))
                .map(this::written)
                .ifPresent(plan -> json.putRawValue("plan", new RawValue(plan.plan()))
                        .putRawValue("picture", new RawValue(plan.picture())));
        LiveStatus status = live().status();
        board.ifPresent(plan -> json.put("now", plan.window().clock().seconds(status.now())));
        return json.set("health", LiveJson.health(status, board));
    }

    private Optional<Board> awaited(Context request) throws InterruptedException {
        return live().boards().other(after(request), Duration.ofMillis(Math.round(1000 * Http.waitS(request))));
    }

    private static int after(Context request) {
        String text = Objects.requireNonNullElse(request.queryParam("after"), "0");
        return text.equals("0") ? 0 : Http.number("after", text, Integer.MAX_VALUE);
    }

    private synchronized Written written(Board board) {
        Written last = written;
        if (last == null || last.number() != board.number()) {
            RunAnalysis analysis = board.analysis();
            ObjectNode picture = RailwayPicture.ofCycle(analysis, board.window().track());
            board.orders().stream().map(IssuedOrder::byS).forEach(picture.putArray("deadlines")::add);
            last = new Written(board.number(), LiveJson.plan(board, analysis).toString(), picture.toString());
            written = last;
        }
        return last;
    }

    private Board board() {
        return live().boards().current().orElseThrow(LiveRoutes::starting);
    }

    private LiveService live() {
        return service.orElseThrow(() ->
                new Refusal(Refusal.NOT_FOUND, "This server follows no feed. Start one with 'trasse live AREA'."));
    }

    private static Refusal starting() {
        return new Refusal(Refusal.BUSY, "The service has no plan yet. /api/health says what it is waiting for.");
    }
}
