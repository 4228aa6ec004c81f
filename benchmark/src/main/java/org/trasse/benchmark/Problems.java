package org.trasse.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.importer.ProblemFile;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.run.RunInput;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;

/**
 * The benchmark's problems by name: a file, or {@code nuremberg:TRAINS:SEED[:COPIES:HOURS]} from the database. With copies,
 * the trains repeat every so many hours, and copy i has the delays of seed + i.
 */
final class Problems {
    record Loaded(Problem problem, ConflictTable conflicts) {}

    private Problems() {}

    static Loaded load(String name) {
        if (!name.startsWith("nuremberg:")) {
            Problem problem = ProblemFile.read(Path.of(name)).problem();
            return new Loaded(problem, ConflictTable.derivedFrom(problem));
        }
        String[] parts = name.split(":", -1);
        ProfileSets.Loaded stored =
                nuremberg(parts[1].equals("all") ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(parts[1])));
        int copies = parts.length > 3 ? Integer.parseInt(parts[3]) : 1;
        int periodS = parts.length > 4 ? 3600 * Integer.parseInt(parts[4]) : 0;
        Problem shared = stored.scenario().set().problemOf(List.of());
        Problem all = shared;
        for (int copy = 0; copy < copies; copy++) {
            RunInput input = disturbed(stored.input(), Long.parseLong(parts[2]) + copy);
            all = withCopy(all, Formulation.of(input).problem(), shared, copy, copy * periodS);
        }
        return new Loaded(
                all, stored.conflicts().extendedTo(all, shared.profiles().size()));
    }

    /** The blocks and profiles that tie portions together are the copy's own. */
    private static Problem withCopy(Problem all, Problem added, Problem shared, int copy, int byS) {
        IntUnaryOperator block = renumbering(shared.blocks(), all.blocks());
        IntUnaryOperator profile = renumbering(shared.profiles(), all.profiles());
        List<String> blocks = new ArrayList<>(all.blocks());
        added.blocks().stream().skip(shared.blocks().size()).forEach(name -> blocks.add(name + " +" + copy));
        List<Profile> profiles = new ArrayList<>(all.profiles());
        added.profiles().stream().skip(shared.profiles().size()).forEach(own -> {
            List<BlockUse> uses = own.uses().stream()
                    .map(use -> new BlockUse(block.applyAsInt(use.block()), use.from(), use.to(), use.held()))
                    .toList();
            profiles.add(new Profile(own.id() + " +" + copy, own.duration(), own.halt(), uses));
        });
        List<Train> trains = new ArrayList<>(all.trains());
        added.trains().forEach(train -> trains.add(shifted(train, profile, copy, byS)));
        return new Problem(blocks, profiles, trains);
    }

    private static IntUnaryOperator renumbering(List<?> shared, List<?> soFar) {
        return number -> number < shared.size() ? number : number - shared.size() + soFar.size();
    }

    static ProfileSets.Loaded nuremberg(OptionalInt trains) {
        try (Workspace workspace = Workspace.of(System.getenv(), Feedback.NONE)) {
            ProfileSets sets = workspace.profileSets();
            int id = sets.latestOf("nuremberg");
            return sets.load(id, sets.trains(id, trains));
        }
    }

    static RunInput disturbed(RunInput scenario, long seed) {
        return scenario.delayedBy(new Disturbance(seed, Disturbance.PAPER_SHARE, Disturbance.PAPER_MEAN_S)
                .draw(scenario.trainNumbers().size()));
    }

    private static Train shifted(Train train, IntUnaryOperator profile, int copy, int byS) {
        List<Leg> legs = new ArrayList<>();
        for (Leg leg : train.legs()) {
            Leg.Due laterDue = leg.due().laterBy(byS);
            Leg.Preference wish = leg.preference();
            var laterWish = new Leg.Preference(wish.effort(), wish.departure() + byS, wish.weight());
            legs.add(new Leg(
                    leg.id(),
                    profile.applyAsInt(leg.profile()),
                    leg.earliest() + byS,
                    leg.latest(),
                    leg.next(),
                    laterDue,
                    laterWish));
        }
        return new Train(train.id() + " +" + copy, legs, train.start());
    }
}
