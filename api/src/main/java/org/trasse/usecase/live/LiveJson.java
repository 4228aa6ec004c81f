package org.trasse.usecase.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.history.AdviceJson;
import org.trasse.usecase.history.RunAnalysis;
import org.trasse.usecase.history.RunJson;

/** A live service as the web API gives it. Programs rely on the keys: add, but never change one. */
public final class LiveJson {
    private LiveJson() {}

    public static ObjectNode health(LiveStatus status, Optional<Board> board) {
        ObjectNode json = RunJson.object()
                .put(
                        "status",
                        status.phase() == LiveStatus.Phase.STARTING ? "starting" : status.isWell() ? "ok" : "degraded")
                .put("area", status.area())
                .put("finished", status.phase() == LiveStatus.Phase.FINISHED)
                .put("now", text(status, status.now()))
                .put("speed", status.speed())
                .put("planAge", board.map(status::ageS).orElse(null))
                .put(
                        "storedRun",
                        status.storedRun().isPresent()
                                ? Integer.valueOf(status.storedRun().getAsInt())
                                : null)
                .put("unstoredCycles", status.unstored());
        status.problems().forEach(json.putArray("problems")::add);
        ArrayNode feeds = json.putArray("feeds");
        status.feeds()
                .forEach(feed -> feeds.addObject()
                        .put("feed", feed.name())
                        .put("ok", status.isWell(feed))
                        .put("age", status.age(feed).map(Duration::toSeconds).orElse(null))
                        .put("error", feed.failure().orElse(null))
                        .put(
                                "nextTry",
                                feed.nextTry().map(time -> text(status, time)).orElse(null)));
        return json;
    }

    /** The current plan. Of its trains, only those that leave the area late are listed. */
    public static ObjectNode plan(Board board, RunAnalysis analysis) {
        Scenario scenario = board.cycle().input();
        AreaClock clock = scenario.set().clock();
        ObjectNode json = RunJson.put(
                        RunJson.object().put("cycle", board.number()),
                        board.cycle().solution())
                .put("time", clock.text(scenario.constraints().nowS()))
                .put("profileSet", scenario.profileSetId());
        AdviceJson.put(json, scenario, requireNonNull(board.cycle().advice()));
        for (int order = 0; order < board.orderIds().size(); order++) {
            ((ObjectNode) json.get("orders").get(order))
                    .put("id", board.orderIds().get(order));
        }
        ArrayNode late = json.putArray("late");
        List<RunOutcome.TrainOutcome> trains = board.outcome().trains();
        IntStream.range(0, trains.size())
                .filter(train -> trains.get(train).exitDelayS() > 0)
                .forEach(train -> late.addObject()
                        .put("train", scenario.trainName(train))
                        .put("exitDelay", trains.get(train).exitDelayS()));
        scenario.constraints().cancelled().forEach(json.putArray("cancelled")::add);
        ArrayNode conflicts = json.putArray("conflicts");
        analysis.conflicts()
                .forEach(conflict -> conflicts
                        .addObject()
                        .put("time", clock.text(conflict.fromS()))
                        .put("first", conflict.first())
                        .put("second", conflict.second())
                        .put("text", conflict.text()));
        ArrayNode contradictions = json.putArray("contradictions");
        board.contradictions()
                .forEach(each -> contradictions
                        .addObject()
                        .put("time", clock.text(clock.seconds(each.time())))
                        .put("train", each.contradiction().train())
                        .put("text", each.contradiction().description()));
        board.passedOver().forEach(json.putArray("passedOver")::add);
        board.window().notes().forEach(json.putArray("leftOut")::add);
        return board.window().credit().isEmpty()
                ? json
                : json.put("credit", board.window().credit());
    }

    private static String text(LiveStatus status, Instant time) {
        var clock = new AreaClock(LocalDate.ofInstant(time, status.zone()), status.zone());
        return clock.text(clock.seconds(time));
    }
}
