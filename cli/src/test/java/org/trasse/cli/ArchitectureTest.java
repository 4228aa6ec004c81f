package org.trasse.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.trasse");

    @ParameterizedTest
    @ValueSource(strings = {"importer", "preprocess", "optimizer"})
    void theStagesMeetOnlyInTheDatabase(String stage) {
        String own = "org.trasse." + stage;

        classes()
                .that()
                .resideInAPackage(own + "..")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(
                        own + "..", "org.trasse.workflow", "org.trasse.api", "org.trasse.web", "org.trasse.cli")
                .check(CODE);
        classes()
                .that()
                .resideInAPackage(own + ".internal..")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage(own + "..")
                .check(CODE);
        noClasses()
                .that()
                .resideInAPackage(own + ".internal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.trasse.db..", "java.sql..")
                .check(CODE);
    }

    @Test
    void theModelAndItsCheckerStandAlone() {
        classes()
                .that()
                .resideInAPackage("org.trasse.model..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.trasse.model..", "java..", "org.jspecify..")
                .check(CODE);
    }

    @Test
    void theSearchKnowsNothingOfPhysicsOrFiles() {
        noClasses()
                .that()
                .resideInAPackage("org.trasse.optimizer.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.trasse.model.infrastructure",
                        "org.trasse.model.rollingstock",
                        "org.trasse.model.profile",
                        "java.nio.file")
                .check(CODE);
    }
}
