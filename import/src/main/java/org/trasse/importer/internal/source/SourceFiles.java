package org.trasse.importer.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.trasse.model.InputException;

/** Finds the files that a user means by a list of files, folders, zip archives and workbooks. */
public final class SourceFiles {
    private static final int MOST_FILES = 100_000;
    private static final byte[] ZIP_MAGIC = {'P', 'K', 3, 4};

    /** The code page of names in archives that do not say they use UTF-8. */
    private static final Charset ZIP_NAMES = Charset.forName("IBM437");

    private SourceFiles() {}

    /** The given files, and those with one of the extensions in the given folders and archives. */
    public static List<SourceFile> under(List<Path> paths, Set<String> extensions) {
        List<SourceFile> files = new ArrayList<>();
        var errors = new Errors();
        paths.forEach(path -> errors.check(() -> files.addAll(under(path, extensions))));
        errors.throwIfAny();
        Set<Path> seen = new HashSet<>();
        files.removeIf(file -> !seen.add(file.path().toAbsolutePath().normalize()));
        return files;
    }

    private static List<SourceFile> under(Path path, Set<String> extensions) {
        try {
            List<SourceFile> found;
            if (Files.isDirectory(path)) {
                found = list(path, extensions).stream()
                        .map(file -> SourceFile.read(file, false))
                        .toList();
                // An archive or a workbook beside its own contents would give everything twice.
                List<Path> archives = found.isEmpty()
                        ? list(path, extensions.contains("csv") ? Set.of("zip", "xlsx") : Set.of("zip"))
                        : List.of();
                found = archives.isEmpty() ? found : under(archives, extensions);
            } else {
                found = isZip(path) ? entries(path, extensions) : List.of(SourceFile.read(path));
            }
            if (found.isEmpty()) {
                throw new InputException((Files.isDirectory(path) ? "The folder " : "The archive ") + path
                        + " has no file ending in ." + String.join(" or .", new TreeSet<>(extensions))
                        + ". Check the path, or name the files.");
            }
            return found;
        } catch (ZipException | InvalidPathException e) {
            throw new InputException(
                    path + ": it cannot be unpacked (" + e.getMessage() + "). It may be cut off; download it again.",
                    e);
        } catch (IOException e) {
            throw InputException.cannot("read", path, e);
        } catch (UncheckedIOException e) {
            throw InputException.cannot("read", path, requireNonNull(e.getCause()));
        }
    }

    private static List<Path> list(Path folder, Set<String> extensions) throws IOException {
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> found = all.filter(file -> fits(file, extensions) && Files.isRegularFile(file))
                    .limit(MOST_FILES + 1)
                    .sorted()
                    .toList();
            requireFew(folder, found.size());
            return found;
        }
    }

    private static boolean isZip(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return Arrays.equals(in.readNBytes(ZIP_MAGIC.length), ZIP_MAGIC);
        }
    }

    /** Entries are read in place. Their names serve only in messages, and nothing is written under them. */
    private static List<SourceFile> entries(Path archive, Set<String> extensions) throws IOException {
        try (var zip = new ZipFile(archive.toFile(), ZIP_NAMES)) {
            requireFew(archive, zip.size());
            boolean workbook = zip.getEntry("xl/workbook.xml") != null && extensions.contains("csv");
            if (!workbook && (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null)) {
                throw new InputException(archive
                        + ": it is an office document that Trasse does not read here. Save tables as .xlsx or as CSV.");
            }
            long sizeOnDisk = Files.size(archive);
            List<SourceFile> files = new ArrayList<>();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path path = Path.of(archive.toString(), entry.getName().replace('\\', '/'));
                if (!entry.isDirectory() && (workbook || fits(path, extensions))) {
                    var content = new SourceFile.Content(
                            () -> open(archive, entry),
                            Math.min(sizeOnDisk, entry.getCompressedSize()),
                            entry.getSize());
                    files.add(new SourceFile(path, content, false));
                }
            }
            if (workbook) {
                for (SourceFile part : files) {
                    part.verify();
                }
                return Sheets.of(archive);
            }
            files.sort(Comparator.comparing(SourceFile::path));
            return files;
        }
    }

    /** Java's own reader would pass a damaged entry on without a word. */
    private static InputStream open(Path archive, ZipEntry entry) throws IOException {
        var zip = new ZipFile(archive.toFile(), ZIP_NAMES);
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int read = super.read(bytes, offset, length);
                if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("its checksum is wrong");
                }
                return read;
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    private static boolean fits(Path file, Set<String> extensions) {
        String name = SourceFile.nameOf(file);
        // Office programs mark an open file by another whose name begins with ~$.
        return !name.startsWith(".")
                && !name.startsWith("~$")
                && extensions.contains(name.substring(name.lastIndexOf('.') + 1));
    }

    private static void requireFew(Path path, int files) {
        if (files > MOST_FILES) {
            throw new InputException(path + " has more than " + MOST_FILES + " files. Give fewer.");
        }
    }
}
