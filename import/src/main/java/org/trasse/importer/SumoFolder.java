package org.trasse.importer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.trasse.importer.internal.sumo.SumoFiles;
import org.trasse.model.InputException;
import org.trasse.model.OutputFile;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.run.Scenario;

/** The folder into which a plan is to be written as a simulation for Eclipse SUMO. */
public final class SumoFolder {
    private final Path folder;

    /** Fails now, before any long work, if a file is in the way. */
    public SumoFolder(Path folder) {
        this.folder = folder;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("Cannot write to " + folder + ": it is a file. Name a folder.");
        }
    }

    /** Returns the configuration file, which names the others. */
    public Path write(TrackMap map, Map<String, TrainType> types, Scenario scenario, Plan plan) {
        Map<String, String> files = SumoFiles.of(map, types, scenario, plan);
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw InputException.cannot("write to", folder, e);
        }
        files.forEach((name, text) -> new OutputFile(folder.resolve(name)).write(text));
        return folder.resolve(SumoFiles.CONFIGURATION);
    }
}
