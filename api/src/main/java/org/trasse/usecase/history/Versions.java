package org.trasse.usecase.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.db.versions.VersionStore;
import org.trasse.model.analysis.SetDifference;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.history.DatasetVersion;
import org.trasse.model.history.ProfileSetVersion;
import org.trasse.model.history.PrunedVersions;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;

/** Lists, compares and prunes the stored versions of datasets and profile sets. */
public final class Versions {
    private final Workspace workspace;

    /** All profile sets, and the datasets that were imported from files. */
    public record Listing(List<ProfileSetVersion> profileSets, List<DatasetVersion> datasets) {}

    /** An input of preprocessing that has changed, by its key in an area file. */
    public record InputChange(String input, String before, String after) {}

    /** What differs between two profile sets. The later one, {@code set}, has the names of the points. */
    public record Comparison(
            int before, int after, ProfileSet set, List<InputChange> inputs, SetDifference difference) {}

    public Versions(Workspace workspace) {
        this.workspace = workspace;
    }

    public Listing list() {
        VersionStore store = workspace.database().versions();
        return new Listing(store.profileSets(), store.datasets());
    }

    public Comparison compare(int before, int after) {
        ProfileSets sets = workspace.profileSets();
        sets.finished(before);
        ProfileSet set = sets.railway(sets.finished(after));
        SetDifference difference = SetDifference.between(sets.railway(before), set);
        List<InputChange> changes = new ArrayList<>();
        Map<String, String> was = inputsOf(before);
        inputsOf(after).forEach((input, now) -> {
            if (was.containsKey(input) && !now.equals(was.get(input))) {
                changes.add(new InputChange(input, was.get(input), now));
            }
        });
        return new Comparison(before, after, set, changes, difference);
    }

    /** Removes the versions that no run and no running command uses, except the latest of each area and kind. */
    public PrunedVersions prune(boolean dryRun) {
        return workspace.database().versions().prune(dryRun);
    }

    private Map<String, String> inputsOf(int id) {
        Map<String, String> inputs = new LinkedHashMap<>();
        ProfileStore store = workspace.database().profiles();
        Sources sources = store.sources(id);
        inputs.put("name", store.areaName(id));
        inputs.put(
                "changes",
                store.changes(id).stream()
                        .reduce((one, next) -> one + "; " + next)
                        .orElse("none"));
        inputs.put("infrastructure", "dataset " + sources.infrastructure().id());
        inputs.put("timetable", "dataset " + sources.timetable().id());
        Stream<String> stock = sources.rollingStock().stream().map(dataset -> String.valueOf(dataset.id()));
        inputs.put("rollingStock", stock.collect(Collectors.joining(", ", "dataset ", "")));
        store.area(id).ifPresent(area -> {
            inputs.put("centre", area.centre());
            inputs.put(
                    "boundary",
                    String.join(", ", area.boundary().stream().sorted().toList()));
            inputs.put("window", area.from() + "/" + area.to());
            inputs.put("trainTypes", new TreeMap<>(area.trainTypes()).toString());
            inputs.put("stopAliases", new TreeMap<>(area.stopAliases()).toString());
        });
        Parameters parameters = store.parameters(id);
        for (Parameter parameter : Parameter.values()) {
            String number = BigDecimal.valueOf(parameters.get(parameter))
                    .stripTrailingZeros()
                    .toPlainString();
            inputs.put(parameter.key(), parameter.isSwitch() ? Boolean.toString(parameters.isOn(parameter)) : number);
        }
        return inputs;
    }
}
