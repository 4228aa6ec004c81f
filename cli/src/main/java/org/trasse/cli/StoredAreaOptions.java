package org.trasse.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.AreaFile;
import org.trasse.model.InputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An area whose profiles are stored, and which version of them. */
final class StoredAreaOptions {
    @Parameters(index = "0", paramLabel = "AREA", description = "The name of a preprocessed area, or its area file.")
    private String area;

    @Option(
            names = "--profile-set",
            order = 1,
            paramLabel = "N",
            description = "Take this version of the area instead of the latest.")
    private @Nullable Integer version;

    static boolean isFile(String area) {
        return area.matches("(?i).*\\.(ya?ml|json)");
    }

    int profileSet(Context context) {
        String name = isFile(area) ? AreaFile.nameIn(Path.of(area)) : area;
        int latest = context.workflow().profileSetOf(name);
        if (version == null) {
            return latest;
        }
        String owner = context.database().profiles().areaName(context.workflow().profileSet(version));
        if (!owner.equals(name)) {
            throw new InputException("Profile set " + version + " belongs to area '" + owner
                    + "'. 'trasse versions list' shows those of '" + name + "'.");
        }
        Optional<Integer> stored = context.database().profiles().supplemented(version);
        if (stored.isPresent()) {
            throw new InputException("Profile set " + version + " was made for a situation. Take set " + stored.get()
                    + ", and give the situation with --situation.");
        }
        return version;
    }
}
