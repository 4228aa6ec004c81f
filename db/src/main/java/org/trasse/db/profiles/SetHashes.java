package org.trasse.db.profiles;

import java.util.List;
import java.util.UUID;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;

/** Hashes over the contents of a profile set. Those of its profiles do not depend on how anything is numbered. */
final class SetHashes {
    private final ProfileSet set;
    private final List<UUID> profiles;

    SetHashes(ProfileSet set) {
        this.set = set;
        List<UUID> blocks = set.blocks().stream()
                .map(block -> new Fingerprint().add(block.name()).uuid())
                .toList();
        profiles = IntStream.range(0, set.profiles().size())
                .mapToObj(
                        number -> hash(set.profiles().get(number), set.courses().get(number), blocks))
                .toList();
    }

    UUID profile(int number) {
        return profiles.get(number);
    }

    /** A hash over a train's legs, in which each profile counts under the number that the function gives it. */
    static UUID legs(AreaTrain train, IntUnaryOperator numbering) {
        var hash = new Fingerprint();
        for (LegOption leg : train.legs()) {
            hash.add(numbering.applyAsInt(leg.profile()))
                    .add(leg.section())
                    .add(leg.pace().name());
            hash.add(leg.detour()).add(leg.leavesStop()).add(leg.reachesStop());
            hash.add(leg.next().size());
            leg.next().forEach(next -> hash.add(next.intValue()));
            if (leg.wrongTrack()) {
                hash.add("wrong track");
            }
            if (leg.skippedStops() > 0) {
                hash.add("skips").add(leg.skippedStops());
            }
        }
        return hash.uuid();
    }

    /** A hash over all that the reference timetable depends on. */
    String content(List<UUID> legs) {
        var hash = new Fingerprint().add(profiles.size());
        Stream.concat(profiles.stream(), legs.stream()).forEach(hash::add);
        set.trains().forEach(train -> hash.add(train.stops().toString()));
        return hash.hex();
    }

    private static UUID hash(Profile profile, Course course, List<UUID> blocks) {
        var hash = new Fingerprint()
                .add(profile.duration())
                .add(profile.halt())
                .add(profile.uses().size());
        for (BlockUse use : profile.uses()) {
            hash.add(blocks.get(use.block())).add(use.from()).add(use.to()).add(use.held());
        }
        hash.add(course.trainType()).add(course.fromTrack()).add(course.toTrack());
        hash.add(course.lengthM()).add(course.runningS());
        hash.add(course.entrySpeedKmh()).add(course.topSpeedKmh()).add(course.exitSpeedKmh());
        for (Course.Waypoint at : course.waypoints()) {
            hash.add(at.point()).add(at.line().number());
            hash.add(at.distanceM()).add(at.timeS()).add(at.speedKmh());
            if (!at.line().isNumbered()) {
                hash.add(at.line().name());
            }
        }
        course.trace().arrays().forEach(numbers -> {
            hash.add(numbers.size());
            numbers.forEach(number -> hash.add(number.intValue()));
        });
        return hash.uuid();
    }
}
