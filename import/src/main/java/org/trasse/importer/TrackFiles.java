package org.trasse.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.trasse.importer.internal.osm.OsmReader;
import org.trasse.importer.internal.railjson.RailJsonReader;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.TrackGraph;

/** Picks out the files of surveyed track among those of an infrastructure, by their content. */
final class TrackFiles {
    private final List<SourceFile> maps = new ArrayList<>();
    private final List<SourceFile> railJson = new ArrayList<>();
    private final List<SourceFile> others = new ArrayList<>();

    TrackFiles(List<SourceFile> all) {
        for (SourceFile file : all) {
            if (OsmReader.recognises(file)) {
                OsmReader.requireWhole(file.streamed());
                maps.add(file.streamed());
            } else if (file.name().endsWith(".bz2")) {
                throw file.error("Trasse does not unpack bzip2. Unpack it, or download the extract as .osm.pbf.");
            } else if (file.name().endsWith(".pbf") || file.name().endsWith(".osm")) {
                throw file.error(
                        "it does not begin as OpenStreetMap data does. It may be an error page or a broken download; download it again.");
            } else {
                (RailJsonReader.recognises(file) ? railJson : others).add(file);
            }
        }
        if (!railJson.isEmpty() && files().size() > 1) {
            throw railJson.get(0).error("RailJSON cannot be joined with other track data. Give one network.");
        }
    }

    List<SourceFile> files() {
        return Stream.concat(maps.stream(), railJson.stream()).toList();
    }

    /** The files that may describe the lines. OSRD keeps further JSON beside a network, which is none of them. */
    List<SourceFile> others() {
        return others.stream()
                .filter(file ->
                        file.named() || railJson.isEmpty() || !file.name().endsWith(".json"))
                .toList();
    }

    Read<Infrastructure> read() {
        Read<TrackGraph> read = maps.isEmpty() ? RailJsonReader.read(railJson.get(0)) : OsmReader.read(maps);
        return new Read<>(new Infrastructure(List.of(), List.of(), List.of(), read.content()), read.report());
    }
}
