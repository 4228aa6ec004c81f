package org.trasse.web;

import static org.trasse.web.Http.body;
import static org.trasse.web.Http.json;
import static org.trasse.web.Http.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.Preparation;
import org.trasse.usecase.area.PreparedArea;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.planning.Capacities;
import org.trasse.usecase.planning.PlanningJson;
import org.trasse.usecase.planning.Slots;
import org.trasse.usecase.study.Compared;
import org.trasse.usecase.study.ComparisonJson;
import org.trasse.usecase.study.Comparisons;
import org.trasse.web.report.CapacityPicture;
import org.trasse.web.report.ComparisonPicture;
import org.trasse.web.report.SlotPicture;

/** The routes for a planner's questions. Under {@code /api} they answer as the API offers it, and under {@code /app} with pictures. */
record PlanningRoutes(Workspace workspace, double longestS, int threads, Answers answers, JobRoutes jobs) {

    void addTo(RoutesConfig routes) {
        post(
                routes,
                "/api/variants",
                body -> new Preparation(workspace).acceptVariant(body, threads).andThen(PlanningRoutes::variant));
        json(routes, "/api/comparisons", request -> answers.comparisons());
        addQuestions(routes, "/api", PlanningJson::of, PlanningJson::of, ComparisonJson::of);
        addQuestions(routes, "/app", CapacityPicture::of, SlotPicture::of, ComparisonPicture::of);
    }

    private void addQuestions(
            RoutesConfig routes,
            String root,
            Function<Capacities.Result, JsonNode> capacity,
            Function<Slots.Result, JsonNode> slots,
            Function<Compared, JsonNode> comparison) {
        json(routes, root + "/profile-sets/{id}/capacity", request -> {
            List<String> places = Stream.of("from", "to")
                    .flatMap(end -> Stream.ofNullable(request.queryParam(end)))
                    .toList();
            var asked = new Capacities.Request(places, request.queryParam("earliest"), request.queryParam("latest"));
            return answers.loading(() -> capacity.apply(new Capacities(workspace).of(number(request, "id"), asked)));
        });
        post(
                routes,
                root + "/slots",
                body -> new Slots(workspace).accept(body, longestS, threads).andThen(slots));
        post(
                routes,
                root + "/comparisons",
                body -> new Comparisons(workspace)
                        .accept(body, longestS, threads)
                        .andThen(comparison));
        json(routes, root + "/comparisons/{id}", request -> answers.withComparison(number(request, "id"), comparison));
    }

    private void post(RoutesConfig routes, String path, Function<String, Function<Feedback, JsonNode>> accept) {
        routes.post(path, request -> jobs.submit(request, JobRoutes.JOBS, accept.apply(body(request))));
    }

    private static JsonNode variant(PreparedArea made) {
        ObjectNode json = RunJson.object()
                .put("area", made.scenario().area())
                .put("profileSet", made.scenario().profileSetId())
                .put("trains", made.scenario().trainCount());
        made.changes().forEach(json.putArray("changes")::add);
        made.stored().leftOut().forEach(json.putArray("leftOut")::add);
        return json;
    }
}
