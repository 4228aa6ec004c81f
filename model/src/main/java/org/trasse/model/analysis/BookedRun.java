package org.trasse.model.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;

/** A train's run over its booked lines and tracks at one pace, alone and with the least dwells, from time 0. */
public final class BookedRun {
    private final ProfileSet set;
    private final AreaTrain train;
    private final List<Step> steps = new ArrayList<>();

    private BookedRun(ProfileSet set, AreaTrain train) {
        this.set = set;
        this.train = train;
    }

    /** Returns nothing if the train cannot run at that pace, for example because it would stall. */
    public static Optional<BookedRun> of(ProfileSet set, AreaTrain train, Pace pace) {
        List<LegOption> legs = train.legs();
        double[] restS = new double[legs.size()];
        Comparator<Integer> sooner = Comparator.comparingDouble(leg -> restS[leg]);
        // Legs are stored each before its successors.
        for (int leg = legs.size() - 1; leg >= 0; leg--) {
            LegOption option = legs.get(leg);
            double afterS = option.next().stream()
                    .mapToDouble(next -> restS[next])
                    .min()
                    .orElse(0);
            int ownS = set.profiles().get(option.profile()).duration();
            restS[leg] = isBooked(set, train, option, pace) ? ownS + afterS : Double.POSITIVE_INFINITY;
        }
        var run = new BookedRun(set, train);
        int time = 0;
        for (List<Integer> options = train.startLegs(); !options.isEmpty(); ) {
            int leg = Collections.min(options, sooner);
            if (Double.isInfinite(restS[leg])) {
                return Optional.empty();
            }
            run.steps.add(new Step(leg, time));
            time += set.profiles().get(legs.get(leg).profile()).duration();
            options = legs.get(leg).next();
        }
        return Optional.of(run);
    }

    public AreaTrain train() {
        return train;
    }

    public List<Step> steps() {
        return steps;
    }

    /** Its runs from each stop to the next. */
    public List<SectionRun> sections() {
        return SectionRun.of(set, train, steps);
    }

    private static boolean isBooked(ProfileSet set, AreaTrain train, LegOption leg, Pace pace) {
        Course course = set.courses().get(leg.profile());
        BookedStop from = train.stops().get(leg.section());
        BookedStop to = train.stops().get(leg.section() + 1);
        boolean halts = set.profiles().get(leg.profile()).halt();
        boolean startsAsBooked = !leg.leavesStop() || course.fromTrack().equals(from.track());
        boolean endsAsBooked = leg.reachesStop() ? course.toTrack().equals(to.track()) : !halts;
        return leg.pace() == pace && !leg.detour() && leg.skippedStops() == 0 && startsAsBooked && endsAsBooked;
    }
}
