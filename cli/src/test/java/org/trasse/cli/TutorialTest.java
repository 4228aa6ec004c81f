package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/**
 * Follows docs/tutorial.md as a reader would. A {@code sh} block is a command, a {@code text} block is an excerpt of the
 * last command's output, and a {@code yaml} or {@code csv} block is the file that the page has linked last.
 */
class TutorialTest {
    private static final Path TUTORIAL = TestFiles.project("docs/tutorial.md");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]+)[^)]*\\)");
    private static final Set<String> SEARCHING_COMMANDS = Set.of("demo", "dispatch", "run");

    @TempDir
    Path folder;

    @Test
    @Slow
    void theCommandsPrintWhatTheTutorialAndTheReadmeShow() throws IOException, SQLException {
        List<String> outputs = new ArrayList<>();
        try (ScratchDatabase scratch = TestDatabases.create()) {
            Terminal trasse = Terminal.on(scratch.address());
            for (MatchResult block : blocks(TUTORIAL, "sh", "text")) {
                if (block.group(1).equals("sh")) {
                    outputs.add(run(trasse, block.group(2).strip()));
                } else {
                    assertShows(outputs.get(outputs.size() - 1), block.group(2));
                }
            }
            String demo = run(trasse, "./trasse demo");
            String excerpt =
                    blocks(TestFiles.project("README.md"), "text").get(0).group(2);
            assertShows(demo, excerpt);
            assertThat(provenTotals(demo)).isEqualTo(provenTotals(excerpt));
        }
    }

    @Test
    void theFilesShownAreThoseOfTheExamples() throws IOException {
        String page = Files.readString(TUTORIAL);
        for (MatchResult block : blocks(TUTORIAL, "yaml", "csv")) {
            List<Path> linked = linkedFiles(page.substring(0, block.start()));

            assertThat(linked.get(linked.size() - 1)).usingCharset("UTF-8").hasContent(block.group(2));
        }
    }

    @Test
    void thePicturesAndTheLinkedFilesExist() throws IOException {
        assertThat(linkedFiles(Files.readString(TUTORIAL)))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(file).exists());
    }

    private String run(Terminal trasse, String command) {
        assertThat(command).startsWith("./trasse ").hasLineCount(1);
        List<Object> words = new ArrayList<>();
        for (String word : command.substring("./trasse ".length()).split(" +")) {
            if (word.startsWith("examples/")) {
                words.add(TestFiles.project(word));
            } else {
                words.add(word.endsWith(".html") ? folder.resolve(word) : word);
            }
        }
        if (SEARCHING_COMMANDS.contains(words.get(0).toString())) {
            // The page shows proven optima, which a busy machine may not reach within the default limit.
            words.addAll(List.of("--time-limit", 300));
        }
        Terminal.Outcome outcome = trasse.run(words.toArray());
        assertThat(outcome.code()).as("%s%n%s", command, outcome.err()).isZero();
        return outcome.out();
    }

    /** Without prices, the plan's delay, its gain and its proof are the same every time. */
    private static String provenTotals(String output) {
        Matcher totals =
                Pattern.compile("(?s)this plan, with \\d+ orders(.*optimal)").matcher(output);
        assertThat(totals.find()).as(output).isTrue();
        return totals.group(1).replaceAll("\\s+", " ");
    }

    private static void assertShows(String output, String excerpt) {
        assertThat(repeatableLines(output)).containsSubsequence(repeatableLines(excerpt));
    }

    /** Leaves out the time taken, and all that differs between equally good plans: the orders, and what is left when they are thinned. */
    private static List<String> repeatableLines(String output) {
        return output.lines()
                .filter(line -> !line.isBlank() && !line.equals("..."))
                .map(line -> line.strip().replaceAll(" +", " "))
                .map(line -> line.replaceFirst("^\\d+ [\\d:]+ [\\d,]+ s .*", "an order")
                        .replaceFirst("^(this plan|its cost), with .*", "$1")
                        .replaceFirst("; \\d+ runs? as booked\\.$", "")
                        .replaceFirst(" gap .*", ""))
                .toList();
    }

    private static List<MatchResult> blocks(Path page, String... languages) throws IOException {
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(page))
                .results()
                .filter(block -> List.of(languages).contains(block.group(1)))
                .toList();
        assertThat(blocks).as("The %s blocks of %s", List.of(languages), page).isNotEmpty();
        return blocks;
    }

    private static List<Path> linkedFiles(String text) {
        return LINK.matcher(text)
                .results()
                .map(link -> TUTORIAL.resolveSibling(link.group(1)))
                .toList();
    }
}
