package org.trasse.importer.internal.realtime;

import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeUpdate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.run.Scenario;
import org.trasse.model.timetable.Service;

/** Writes a plan as trip updates: for each trip, its calls in the area from the last that it has reached. */
public final class PlanWriter {
    /** A cancelled train is listed until this long after its booked end. */
    private static final int CANCELLED_S = 1800;

    private final RealtimeIds ids;
    private final Scenario scenario;
    private final AreaClock clock;
    private final MessageDraft draft;

    private PlanWriter(RealtimeIds ids, Scenario scenario) {
        this.ids = ids;
        this.scenario = scenario;
        clock = scenario.set().clock();
        draft = new MessageDraft(ids, clock.instant(scenario.constraints().nowS()));
    }

    /** Takes all trains of the profile set, and those of a cycle with their plan. */
    public static byte[] write(RealtimeIds ids, Scenario all, Scenario scenario, Plan plan) {
        var writer = new PlanWriter(ids, scenario);
        IntStream.range(0, plan.paths().size()).forEach(train -> writer.add(train, scenario.sections(plan, train)));
        all.set().trains().stream()
                .filter(train -> scenario.constraints().cancelled().contains(train.name()))
                .forEach(writer::addCancelled);
        return writer.draft.finish();
    }

    private void add(int train, List<SectionRun> runs) {
        int nowS = scenario.constraints().nowS();
        int reached = runs.stream()
                .filter(run -> run.arrival() <= nowS)
                .mapToInt(SectionRun::nextStop)
                .max()
                .orElse(0);
        for (TrainTrip trip : scenario.set().trains().get(train).trips()) {
            for (int stop = Math.max(reached, trip.firstStop()); stop <= trip.lastStop(); stop++) {
                int at = stop;
                trip.callAt(stop)
                        .ifPresent(call ->
                                ids.service(trip.id()).ifPresent(service -> addCall(service, call, trip, at, runs)));
            }
        }
    }

    private void addCall(Service service, int call, TrainTrip trip, int stop, List<SectionRun> runs) {
        Optional<SectionRun> in =
                runs.stream().filter(run -> run.nextStop() == stop).findFirst();
        Optional<SectionRun> out =
                runs.stream().filter(run -> run.section() == stop).findFirst();
        if (in.isEmpty() && out.isEmpty()) {
            draft.call(service, call).setScheduleRelationship(StopTimeUpdate.ScheduleRelationship.SKIPPED);
            return;
        }
        in.filter(run -> stop > trip.firstStop())
                .ifPresent(run -> draft.setTime(service, call, true, clock.instant(run.arrival())));
        out.filter(run -> stop < trip.lastStop())
                .ifPresent(run -> draft.setTime(service, call, false, clock.instant(run.departure())));
        String track =
                in.map(SectionRun::toTrack).orElseGet(() -> out.orElseThrow().fromTrack());
        String published = service.calls().get(call).track();
        // Where no track is published, those of the model may bear other numbers than the real ones.
        if (published != null && !track.isEmpty() && !track.equals(published)) {
            draft.assign(service, call, track);
        }
    }

    /** A trip of which only a part in the area is cancelled skips the calls there. */
    private void addCancelled(AreaTrain train) {
        if (train.stops().get(train.stops().size() - 1).arrival() + CANCELLED_S
                < scenario.constraints().nowS()) {
            return;
        }
        for (TrainTrip trip : train.trips()) {
            boolean runsElsewhere = scenario.set().trains().stream()
                    .flatMap(other -> other.trips().stream())
                    .anyMatch(other -> other.id().equals(trip.id()));
            ids.service(trip.id()).ifPresent(service -> {
                if (runsElsewhere) {
                    IntStream.rangeClosed(trip.firstStop(), trip.lastStop())
                            .flatMap(stop -> trip.callAt(stop).stream())
                            .mapToObj(call -> draft.call(service, call))
                            .filter(update -> !update.hasArrival() && !update.hasDeparture())
                            .forEach(update ->
                                    update.setScheduleRelationship(StopTimeUpdate.ScheduleRelationship.SKIPPED));
                } else {
                    draft.trip(service)
                            .getTripBuilder()
                            .setScheduleRelationship(TripDescriptor.ScheduleRelationship.CANCELED);
                }
            });
        }
    }
}
