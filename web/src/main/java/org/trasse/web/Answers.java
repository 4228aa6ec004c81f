package org.trasse.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.history.RunSummary;
import org.trasse.model.history.StoredRun;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.Areas;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.history.Runs;
import org.trasse.usecase.study.Compared;
import org.trasse.usecase.study.ComparisonJson;
import org.trasse.usecase.study.Comparisons;
import org.trasse.web.report.RailwayPicture;
import org.trasse.web.report.ReportPage;
import org.trasse.web.report.RunPicture;

/** What the API says of the stored areas, runs and studies. */
final class Answers {
    /** Loading a run takes all its profiles into memory, so only a few are loaded at once. */
    private static final int LOADED_AT_ONCE = 2;

    private static final Pattern WORD_BREAK = Pattern.compile("(_id|_s)$|_(\\w)");
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final Areas areas;
    private final Runs runs;
    private final Workspace workspace;
    private final Semaphore loading = new Semaphore(LOADED_AT_ONCE, true);

    Answers(Workspace workspace) {
        areas = new Areas(workspace);
        runs = new Runs(workspace);
        this.workspace = workspace;
    }

    JsonNode areas() {
        ObjectNode json = RunJson.object();
        ArrayNode list = json.putArray("areas");
        for (Areas.Entry area : areas.list()) {
            ObjectNode entry = list.addObject().put("area", area.name());
            entry.put("profileSet", area.profileSetId()).put("fromProblem", area.fromProblem());
        }
        return json;
    }

    /** The names that a situation can use. This loads the profiles, which then stay in the cache. */
    JsonNode profileSet(int id) {
        Scenario all = areas.timetable(id);
        ProfileSet set = all.set();
        ObjectNode json = RunJson.object()
                .put("area", set.area())
                .put("profileSet", id)
                .put("from", set.clock().text(all.firstS()))
                .put("to", set.clock().text(all.lastS()));
        ArrayNode trains = json.putArray("trains");
        set.trains()
                .forEach(train -> trains.addObject()
                        .put("train", train.name())
                        .put("from", train.stops().get(0).point())
                        .put("to", train.stops().get(train.stops().size() - 1).point())
                        .put("departure", set.clock().text(train.stops().get(0).departure())));
        ArrayNode points = json.putArray("points");
        new TreeMap<>(set.points()).forEach((code, place) -> {
            ObjectNode point = points.addObject().put("code", code).put("name", place.name());
            set.tracksAt(code).keySet().forEach(point.putArray("tracks")::add);
        });
        return json;
    }

    JsonNode timetablePicture(int profileSetId) {
        return loading(() -> RailwayPicture.ofTimetable(areas.timetable(profileSetId), runs.track(profileSetId)));
    }

    JsonNode picture(StoredRun run) {
        return RunPicture.of(run, runs.track(run));
    }

    String report(StoredRun run) {
        return ReportPage.of(run, runs.track(run));
    }

    JsonNode runs(List<RunSummary> entries) {
        ObjectNode json = RunJson.object();
        json.putArray("runs").addAll(entries.stream().map(RunJson::of).toList());
        return json;
    }

    <T> T withRun(int id, Function<StoredRun, T> answer) {
        requireRun(id);
        return loading(() -> answer.apply(runs.load(id)));
    }

    JsonNode comparisons() {
        ObjectNode json = RunJson.object();
        json.putArray("comparisons")
                .addAll(new Comparisons(workspace)
                        .list().stream().map(ComparisonJson::of).toList());
        return json;
    }

    JsonNode withComparison(int id, Function<Compared, JsonNode> answer) {
        return loading(() -> answer.apply(new Comparisons(workspace)
                .load(id)
                .orElseThrow(() -> new Refusal(
                        Refusal.NOT_FOUND, "There is no comparison " + id + ". /api/comparisons lists them."))));
    }

    /** Does work that takes many profiles into memory. */
    <T> T loading(Supplier<T> work) {
        loading.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            loading.release();
        }
    }

    JsonNode timetable(StoredRun run) {
        Runs.Timetable timetable = runs.timetable(run);
        Function<OptionalInt, @Nullable String> time =
                seconds -> seconds.isEmpty() ? null : timetable.set().clock().text(seconds.getAsInt());
        ObjectNode json = RunJson.object().put("run", run.id());
        ArrayNode calls = json.putArray("calls");
        for (Runs.Call call : timetable.calls()) {
            StopTime at = call.time();
            ObjectNode entry = calls.addObject()
                    .put("train", call.train())
                    .put("point", at.stop().point())
                    .put("stops", at.stop().calls())
                    .put("track", at.actual().track())
                    .put("arrival", time.apply(at.actual().arrivalS()))
                    .put("departure", time.apply(at.actual().departureS()))
                    .put("delay", call.delayS());
            Optional.ofNullable(call.change()).ifPresent(change -> entry.put("change", change.toString()));
        }
        return json;
    }

    JsonNode changes(int before, int after) {
        requireRun(before);
        requireRun(after);
        return rows("trains", runs.changes(before, after));
    }

    JsonNode studies() {
        return rows("cells", runs.studyResults());
    }

    private void requireRun(int id) {
        if (!runs.has(id)) {
            throw new Refusal(Refusal.NOT_FOUND, "There is no run " + id + ". /api/runs lists them.");
        }
    }

    /** The rows of a view, with keys as the rest of the API has them: exit_delay_before_s becomes exitDelayBefore. */
    private static JsonNode rows(String name, List<Map<String, @Nullable Object>> rows) {
        ObjectNode json = RunJson.object();
        ArrayNode list = json.putArray(name);
        for (Map<String, @Nullable Object> row : rows) {
            ObjectNode entry = list.addObject();
            row.forEach((column, value) -> entry.set(key(column), MAPPER.valueToTree(value)));
        }
        return json;
    }

    private static String key(String column) {
        Function<MatchResult, String> capital =
                found -> found.group(2) == null ? "" : found.group(2).toUpperCase(Locale.ROOT);
        return column.equals("study") ? "name" : WORD_BREAK.matcher(column).replaceAll(capital);
    }
}
