package org.trasse.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.testing.TestFiles;

/** Holds the structure that docs/development.md describes. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.trasse")
            .that(not(resideInAnyPackage("org.trasse.db.schema..", "org.trasse.testing..")));

    private static String[] packages(String names) {
        return Stream.of(names.split(" "))
                .map(name -> "org.trasse." + name + "..")
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model      | model
            db         | model postgres
            importer   | model db
            preprocess | model db
            optimizer  | model.problem model.search
            dispatch   | model optimizer
            web        | model usecase
            cli        | model usecase web
            """)
    void aModuleUsesOnlyWhatItMay(String module, String allowed) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(module))
                .should()
                .dependOnClassesThat(resideInAPackage("org.trasse..")
                        .and(not(resideInAPackage("org.trasse.model")))
                        .and(not(resideInAnyPackage(packages(module + " " + allowed)))))
                .check(CODE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"importer", "preprocess", "optimizer"})
    void internalPackagesStayInternalAndAwayFromTheDatabase(String module) {
        String internal = "org.trasse." + module + ".internal..";

        classes()
                .that()
                .resideInAPackage(internal)
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(packages(module))
                .check(CODE);
        noClasses()
                .that()
                .resideInAPackage(internal)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.trasse.db..", "java.sql..")
                .check(CODE);
    }

    @Test
    void theSimulatorSharesNoCodeWithTheSearch() {
        noClasses()
                .that()
                .resideInAPackage("org.trasse.dispatch.simulation")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("optimizer model.search dispatch.orders"))
                .check(CODE);
    }

    @Test
    void theModelAndItsCheckersNeedNoLibrary() {
        classes()
                .that()
                .resideInAPackage("org.trasse.model..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.trasse.model..", "java..", "org.jspecify..")
                .check(CODE);
    }

    @Test
    void profilesSeeTheTrackOnlyThroughItsModel() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        packages("preprocess.internal.profile preprocess.internal.conflicts preprocess.internal.track"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("preprocess.internal.derived preprocess.internal.network"))
                .check(CODE);
    }

    /** The server parses an array that is bound as text again for each row, which has made loading take seconds. */
    @Test
    void longListsOfNumbersGoThroughRowsAmong() {
        noClasses().should().callMethod(DSL.class, "any", Object[].class).check(CODE);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.trasse.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void everyPackageSaysWhatItIsFor() throws IOException {
        try (Stream<Path> modules = Files.list(TestFiles.project("."))) {
            for (Path sources : modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::exists)
                    .toList()) {
                try (Stream<Path> files = Files.walk(sources)) {
                    assertThat(files.filter(Files::isRegularFile)
                                    .map(Path::getParent)
                                    .distinct())
                            .allSatisfy(folder -> assertThat(folder.resolve("package-info.java"))
                                    .exists());
                }
            }
        }
    }
}
