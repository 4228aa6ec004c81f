package org.trasse.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.situation.Names;
import org.trasse.importer.internal.situation.Times;
import org.trasse.importer.internal.situation.VariantChangesReader;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.InputException;
import org.trasse.model.area.Area;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.variant.Change;

/** A variant file: a base area, and what is different. It is read in two steps, since its changes name things of the base. */
public final class VariantFile {
    private static final List<String> KEYS = List.of("name", "base", "changes", "rollingStock");

    private final Value root;
    private final @Nullable Path folder;
    private final Map<String, String> mentions = new HashMap<>();

    private VariantFile(Value root, @Nullable Path folder) {
        this.root = root;
        this.folder = folder;
        var errors = new Errors();
        errors.check(() -> root.allowOnly(KEYS));
        errors.check(this::name);
        errors.check(this::base);
        errors.check(root.get("changes")::requiredElements);
        errors.throwIfAny();
    }

    /** Nothing if it is an ordinary area file, which has neither a base nor changes. */
    public static Optional<VariantFile> in(Path path) {
        Value root = Value.ofYaml(SourceFile.read(path));
        return root.get("base").isPresent() || root.get("changes").isPresent()
                ? Optional.of(new VariantFile(root, Objects.requireNonNullElse(path.getParent(), Path.of(""))))
                : Optional.empty();
    }

    /** A variant that is part of a request, and may therefore name no files. */
    public static VariantFile ofText(String text) {
        return new VariantFile(Value.ofYaml(SourceFile.ofText("the variant", text)), null);
    }

    public String name() {
        return root.get("name").text();
    }

    /** The name of a stored area, unless it is that of a {@link #baseFile}. */
    public String base() {
        return root.get("base").text();
    }

    public Optional<Path> baseFile() {
        if (!base().matches("(?i).*\\.(ya?ml|json)")) {
            return Optional.empty();
        }
        Path file = requireFolder(root.get("base")).resolve(base().replace('\\', '/'));
        if (!Files.exists(file)) {
            throw root.get("base")
                    .error(
                            file
                                    + " does not exist. Give a path from the folder of this file, or the name of a preprocessed area.");
        }
        return Optional.of(file);
    }

    /** Further train types, relative to {@code data} or else to its own folder. */
    public List<Path> rollingStock(@Nullable Path data) {
        Value files = root.get("rollingStock");
        return files.isPresent() ? AreaFile.paths(files, data != null ? data : requireFolder(files)) : List.of();
    }

    /**
     * The base under this variant's name and with its changes.
     *
     * @param outline the base's points and trains
     */
    public Area area(Area base, ProfileSet outline) {
        var errors = new Errors();
        AreaClock clock = outline.clock();
        var times = new Times(clock, clock.seconds(base.from()), clock.seconds(base.to()));
        Map<Change, Value> changes =
                new VariantChangesReader(root.get("changes"), new Names(outline), times, errors).changes();
        errors.throwIfAny();
        changes.forEach((change, entry) -> {
            mentions.put(change.toString(), entry.place());
            if (entry.get("type").isPresent()) {
                mentions.put(entry.get("type").text(), entry.get("type").place());
            }
        });
        return base.varied(name(), List.copyOf(changes.keySet()));
    }

    /** For each change that has been read and each type that it names, where the file has it. */
    public Map<String, String> mentions() {
        return mentions;
    }

    /** An error about one of its keys. */
    public InputException error(String key, String what) {
        return root.get(key).error(what);
    }

    private Path requireFolder(Value naming) {
        if (folder == null) {
            throw naming.error("a variant that is not a file cannot name files. Use stored areas and imported types.");
        }
        return folder;
    }
}
