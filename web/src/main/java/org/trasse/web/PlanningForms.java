package org.trasse.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import org.trasse.usecase.area.PreparedArea;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.planning.Capacities;
import org.trasse.usecase.planning.PlanningJson;
import org.trasse.usecase.planning.Slots;
import org.trasse.usecase.study.Compared;
import org.trasse.usecase.study.ComparisonJson;
import org.trasse.web.report.CapacityPicture;
import org.trasse.web.report.ComparisonPicture;
import org.trasse.web.report.SlotPicture;

/** The form in which a planner's questions are answered: as the API offers it, or with all that the app's pictures need. */
record PlanningForms(
        Function<Capacities.Result, JsonNode> capacity,
        Function<Slots.Result, JsonNode> slots,
        Function<Compared, JsonNode> comparison) {
    static final PlanningForms OFFERED = new PlanningForms(PlanningJson::of, PlanningJson::of, ComparisonJson::of);
    static final PlanningForms PICTURES =
            new PlanningForms(CapacityPicture::of, SlotPicture::of, ComparisonPicture::of);

    static JsonNode variant(PreparedArea made) {
        ObjectNode json = RunJson.object()
                .put("area", made.scenario().area())
                .put("profileSet", made.scenario().profileSetId())
                .put("trains", made.scenario().trainCount());
        made.changes().forEach(json.putArray("changes")::add);
        made.stored().leftOut().forEach(json.putArray("leftOut")::add);
        return json;
    }
}
