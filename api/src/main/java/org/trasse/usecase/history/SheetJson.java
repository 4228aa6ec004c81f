package org.trasse.usecase.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.sheet.DisruptionSheet;

/** The control centre's sheet of a run, as part of {@link RunJson}. */
final class SheetJson {
    private SheetJson() {}

    static ObjectNode of(DisruptionSheet sheet, ProfileSet set) {
        AreaClock clock = set.clock();
        ObjectNode json = RunJson.object()
                .put("summary", sheet.summary(set))
                .put("lostCalls", sheet.lostCalls())
                .put("greatestDelay", sheet.greatestDelayS())
                .put("normalFrom", clock.text(sheet.normalS()))
                .put("outlastsTimetable", sheet.outlastsTimetable());
        ArrayNode closures = json.putArray("closures");
        sheet.closures()
                .forEach(closed -> closures.addObject()
                        .put("name", closed.name())
                        .put("from", clock.text(closed.fromS()))
                        .put("to", clock.text(closed.toS())));
        json.putArray("lines")
                .addAll(sheet.lines().stream().map(line -> of(line, set)).toList());
        ArrayNode stops = json.putArray("stops");
        sheet.stops()
                .forEach(stop -> stops.addObject()
                        .put("at", stop.point())
                        .put("name", set.nameOf(stop.point()))
                        .put("lostCalls", stop.lostCalls())
                        .put("bookedCalls", stop.bookedCalls()));
        return json;
    }

    private static ObjectNode of(DisruptionSheet.Line line, ProfileSet set) {
        ObjectNode json = RunJson.object()
                .put("line", line.name())
                .put("ends", set.nameOf(line.from()) + " – " + set.nameOf(line.to()))
                .put("trains", line.trains())
                .put("lostCalls", line.lostCalls())
                .put("greatestDelay", line.greatestDelayS())
                .put("normalFrom", set.clock().text(line.normalS()));
        ArrayNode provisions = json.putArray("provisions");
        for (DisruptionSheet.Provision provision : line.provisions()) {
            ObjectNode entry = provisions
                    .addObject()
                    .put("kind", provision.kind().toString())
                    .put("text", provision.text());
            provision.points().forEach(entry.putArray("points")::add);
            provision.trains().forEach(entry.putArray("trains")::add);
        }
        return json;
    }
}
