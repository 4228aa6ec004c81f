package org.trasse.importer.internal.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.model.InputException;

class SourceFilesTest {
    @TempDir
    Path folder;

    private Path zip(String entry, byte[] content, int times) throws IOException {
        Path file = folder.resolve("feed.zip");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(entry));
            for (int i = 0; i < times; i++) {
                zip.write(content);
            }
        }
        return file;
    }

    private static SourceFile only(Path path) {
        return SourceFiles.under(List.of(path), Set.of("txt")).get(0);
    }

    private String decoded(String text, String charset) throws IOException {
        return SourceFile.read(Files.write(folder.resolve("names.txt"), text.getBytes(charset)))
                .text();
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "IBM850"})
    void codePagesAreToldApartWithAndWithoutUmlauts(String charset) throws IOException {
        for (String text :
                List.of("Fürth", "Übersee", "Aßling", "Genève, Besançon, Orléans", "Nürnberg\nLiège\nKøbenhavn")) {
            assertThat(decoded(text, charset)).isEqualTo(text);
        }
    }

    @Test
    void anotherCodePageIsRefusedAndNotGuessed() {
        assertThatThrownBy(() -> decoded("name\nFürth\nKöln\nWürzburg", "x-MacRoman"))
                .hasMessageContainingAll("encoding is unclear", "line 2", "Save the file as UTF-8");
    }

    @Test
    void aFileInAnArchiveHasTheHashAndTextOfThePlainOne() throws IOException {
        byte[] bytes = "Fürth".getBytes(StandardCharsets.UTF_8);
        SourceFile packed = only(zip("../feed/Stops.TXT", bytes, 1));

        assertThat(packed.name()).isEqualTo("stops.txt");
        assertThat(packed.text()).isEqualTo("Fürth");
        assertThat(packed.hash())
                .isEqualTo(SourceFile.read(Files.write(folder.resolve("plain"), bytes))
                        .hash());
    }

    @Test
    void whatIsBeyondALimitIsRefusedUnread() throws IOException {
        try (var sparse = new RandomAccessFile(folder.resolve("huge.txt").toFile(), "rw")) {
            sparse.setLength(17L << 30);
        }

        assertThatThrownBy(() -> only(folder.resolve("huge.txt")).hash()).hasMessageContaining("limit of 512 MB");
        assertThatThrownBy(() -> only(folder.resolve("huge.txt")).streamed().hash())
                .hasMessageContaining("limit of 16,384 MB");
        assertThatThrownBy(() -> only(zip("stop_times.txt", new byte[1 << 20], 70))
                        .streamed()
                        .hash())
                .hasMessageContaining("more than 200 times its size");
    }

    @Test
    void aDamagedArchiveAndAWorkbookAreNamedAsSuch() throws IOException {
        Path file = zip("stops.txt", "stop_id\n".getBytes(StandardCharsets.UTF_8), 1000);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
        assertThatThrownBy(() -> only(file)).isInstanceOf(InputException.class).hasMessageContaining("may be cut off");

        assertThatThrownBy(() -> only(zip("[Content_Types].xml", new byte[1], 1)))
                .hasMessageContaining("Save tables as .xlsx or as CSV");
    }

    @Test
    void aStrayQuotationMarkDoesNotSwallowTheFile() throws IOException {
        Path file =
                Files.writeString(folder.resolve("stops.txt"), "id,name\n1,Au\n2,\"Eck\n" + "3,Joch\n".repeat(300_000));
        CsvTable table = CsvTable.requiring(SourceFile.read(file), List.of("id", "name"));

        assertThatThrownBy(() -> table.forEachRow(new Errors(), row -> {}))
                .hasMessageContaining("line 3: a quotation mark is never closed");
    }

    @Test
    void deepYamlAndAliasesAreRefused() throws IOException {
        Path deep = Files.writeString(folder.resolve("deep.yaml"), "a: " + "[".repeat(2000));
        Path alias = Files.writeString(folder.resolve("alias.yaml"), "a: &x [1]\nb: *x");

        assertThatThrownBy(() -> Value.ofYaml(SourceFile.read(deep)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("nesting depth");
        assertThatThrownBy(() -> Value.ofYaml(SourceFile.read(alias)))
                .hasMessageContaining("line 2, column 4: Trasse does not follow YAML aliases");
    }
}
