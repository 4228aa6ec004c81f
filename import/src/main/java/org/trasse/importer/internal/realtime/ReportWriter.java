package org.trasse.importer.internal.realtime;

import com.google.transit.realtime.GtfsRealtime.Position;
import com.google.transit.realtime.GtfsRealtime.VehiclePosition;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.trasse.model.profile.SectionLine;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Passing;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Service;

/** Writes what is observed of simulated trains as a feed would report it: trip updates and vehicle positions. */
public final class ReportWriter {
    private final RealtimeIds ids;
    private final Scenario all;
    private final int nowS;
    private final MessageDraft draft;

    private ReportWriter(RealtimeIds ids, Scenario all, int nowS) {
        this.ids = ids;
        this.all = all;
        this.nowS = nowS;
        draft = new MessageDraft(ids, all.set().clock().instant(nowS));
    }

    /** Takes for each train a report, and after it a sighting. */
    public static byte[] write(RealtimeIds ids, Scenario all, List<Update> observed, int nowS) {
        var writer = new ReportWriter(ids, all, nowS);
        for (int i = 0; i + 1 < observed.size(); i += 2) {
            writer.add((Update.Report) observed.get(i), ((Update.Sighting) observed.get(i + 1)).passings());
        }
        return writer.draft.finish();
    }

    private void add(Update.Report report, List<Passing> passings) {
        Passing last = passings.stream()
                .filter(passing -> passing.hasHappened() && passing.earliestS() == passing.latestS())
                .reduce((one, later) -> later)
                .orElse(null);
        int stop = last == null ? 0 : last.section() + (int) last.share();
        boolean standing = last == null || last.share() == 1;
        List<SectionRun> reference = all.sections(all.reference(), report.train());
        for (TrainTrip trip : all.set().trains().get(report.train()).trips()) {
            Service service = ids.service(trip.id()).orElse(null);
            if (service == null
                    || stop < trip.firstStop()
                    || stop > trip.lastStop()
                    || (stop == trip.lastStop() && !standing)) {
                continue;
            }
            int overdueS = last == null ? nowS + 1 - reference.get(0).departure() : 0;
            draft.trip(service).setDelay(Math.max(overdueS, report.delayS().orElse(0)));
            trip.callAt(stop).ifPresent(call -> {
                if (last != null && (!standing || stop > trip.firstStop())) {
                    draft.setTime(service, call, standing, all.set().clock().instant(last.latestS()));
                    Optional.ofNullable(report.tracks().get(stop))
                            .ifPresent(track -> draft.assign(service, call, track));
                }
                Optional.ofNullable(report.departuresS().get(stop))
                        .filter(timeS -> standing && timeS > nowS && stop < trip.lastStop())
                        .ifPresent(timeS -> draft.setTime(
                                service, call, false, all.set().clock().instant(timeS)));
                if (standing && last != null) {
                    draft.vehicle(service)
                            .setCurrentStopSequence(ids.sequence(service, call))
                            .setCurrentStatus(VehiclePosition.VehicleStopStatus.STOPPED_AT);
                }
            });
            if (!standing) {
                addPosition(service, trip.at(stop + 1).nextCall(), reference.get(stop), passings);
            }
        }
    }

    private void addPosition(Service service, int nextCall, SectionRun run, List<Passing> passings) {
        if (nextCall < service.calls().size()) {
            draft.vehicle(service)
                    .setCurrentStopSequence(ids.sequence(service, nextCall))
                    .setCurrentStatus(VehiclePosition.VehicleStopStatus.IN_TRANSIT_TO);
        }
        DoubleSummaryStatistics range = passings.stream()
                .filter(passing -> passing.share() > 0 && passing.share() < 1)
                .mapToDouble(passing -> Math.min(1, Math.max(0, passing.section() - run.section() + passing.share())))
                .summaryStatistics();
        if (range.getCount() > 0) {
            SectionLine.of(all.set(), run)
                    .at(range.getAverage())
                    .ifPresent(at -> draft.vehicle(service)
                            .setPosition(Position.newBuilder()
                                    .setLatitude((float) at.latitude())
                                    .setLongitude((float) at.longitude())));
        }
    }
}
