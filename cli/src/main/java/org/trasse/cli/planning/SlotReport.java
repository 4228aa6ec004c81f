package org.trasse.cli.planning;

import java.time.format.DateTimeFormatter;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.capacity.Slot;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.planning.PlanningJson;
import org.trasse.usecase.planning.Slots;

/** The paths that were found for a further train. */
final class SlotReport {
    private SlotReport() {}

    static Report of(Slots.Result result) {
        ProfileSet set = result.set();
        var table = new TextTable("rllrrl").row("Slot", "Departure", "Arrival", "Journey", "Distance", "Stands at");
        for (int number = 0; number < result.slots().size(); number++) {
            Slot slot = result.slots().get(number);
            table.row(
                    String.valueOf(number + 1),
                    time(set, slot.departureS()),
                    time(set, slot.arrivalS()),
                    Report.format("%.1f min", (slot.arrivalS() - slot.departureS()) / 60.0),
                    Report.format("%.1f km", slot.lengthM() / 1000.0),
                    Report.joined(slot.halts().stream()
                            .map(at -> set.nameOf(at.point()) + " (" + (at.departureS() - at.arrivalS()) + " s)")
                            .toList()));
        }
        String way = "from " + set.nameOf(result.request().from()) + " to "
                + set.nameOf(result.request().to());
        String text = result.free()
                ? "Free paths " + way
                        + ", the best first. They move no other train, and each is checked on its own.\n\n" + table
                : "No path " + way + " is free. " + price(result.slots().get(0)) + "\n\n" + table + "\n\n"
                        + effects(result.slots().get(0), set);
        return new Report(text, PlanningJson.of(result));
    }

    private static String price(Slot slot) {
        return Report.format("This one delays the other trains by %,d s, summed over their stops; ", slot.costS())
                + proof(slot);
    }

    private static String proof(Slot slot) {
        if (slot.lowerBoundS() == slot.costS()) {
            return "no path costs them less.";
        }
        return slot.lowerBoundS() == 0
                ? "that is the least found in the time."
                : Report.format("every path costs them at least %,d s.", slot.lowerBoundS());
    }

    private static TextTable effects(Slot slot, ProfileSet set) {
        var table = new TextTable("llrl").row("Train", "In the way at", "Delay", "");
        slot.effects()
                .forEach(effect -> table.row(
                        effect.train(),
                        effect.inTheWayAt().isEmpty()
                                ? "(moved by a third train)"
                                : set.nameOrCode(effect.inTheWayAt()),
                        effect.delayS() + " s",
                        effect.rerouted() ? "takes other tracks" : ""));
        return table;
    }

    private static String time(ProfileSet set, int seconds) {
        return set.clock().local(seconds).format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
}
