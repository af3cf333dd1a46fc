package io.cardopt.system;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: cli, io, portfolio and learn, the core's API, its engine, and the back ends' interface. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.cardopt");

    private static final String[] ENGINE = Stream.of(
                    "model",
                    "scale",
                    "coupling",
                    "alm",
                    "certify",
                    "precise",
                    "pieces",
                    "qp",
                    "loss",
                    "simplex",
                    "convex",
                    "prices",
                    "search",
                    "proof",
                    "subset",
                    "verify",
                    "solve")
            .map(name -> "io.cardopt.internal." + name)
            .toArray(String[]::new);

    /** Shrinkage alone reaches past the API, for its Gram matrix. */
    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("cli")
                .definedBy("io.cardopt.internal.cli..")
                .layer("io")
                .definedBy("io.cardopt.internal.io..")
                .layer("portfolio")
                .definedBy("io.cardopt.portfolio..")
                .layer("learn")
                .definedBy("io.cardopt.learn..")
                .layer("api")
                .definedBy("io.cardopt")
                .layer("engine")
                .definedBy(ENGINE)
                .layer("clock")
                .definedBy("io.cardopt.internal.clock")
                .layer("kernels")
                .definedBy("io.cardopt.internal.backend..")
                .layer("back ends")
                .definedBy("io.cardopt.backend..")
                .whereLayer("cli")
                .mayOnlyAccessLayers("io", "portfolio", "learn", "api")
                .whereLayer("io")
                .mayOnlyAccessLayers("portfolio", "learn", "api")
                .whereLayer("portfolio")
                .mayOnlyAccessLayers("api", "clock")
                .whereLayer("learn")
                .mayOnlyAccessLayers("api", "clock")
                .whereLayer("api")
                .mayOnlyAccessLayers("engine", "kernels")
                .whereLayer("engine")
                .mayOnlyAccessLayers("api", "clock", "kernels")
                .whereLayer("clock")
                .mayOnlyAccessLayers("api")
                .whereLayer("kernels")
                .mayNotAccessAnyLayer()
                .whereLayer("back ends")
                .mayOnlyAccessLayers("kernels")
                .ignoreDependency(
                        name("io.cardopt.portfolio.Shrinkage"), resideInAPackage("io.cardopt.internal.backend"))
                .check(CLASSES);
    }

    @Test
    void internalPackagesHaveNoCycles() {
        slices().matching("io.cardopt.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    /** The test above takes io as one slice. Here each of its packages is one, the topmost too. */
    @Test
    void thePackagesOfIoHaveNoCycles() {
        slices().matching("io.cardopt.internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES.that(resideInAPackage("io.cardopt.internal.io..")));
    }

    @Test
    void theCoreHasNoDependencies() {
        classes()
                .that()
                .resideInAnyPackage(ENGINE)
                .or()
                .resideInAnyPackage("io.cardopt", "io.cardopt.internal.clock", "io.cardopt.internal.backend..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.cardopt..", "java..", "jdk.incubator.vector", "org.jspecify..", "")
                .check(CLASSES);
    }

    /** The Spark module is not among these classes, or building a back end would download Spark. */
    @Test
    void nothingElseDependsOnSpark() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..spark..", "org.apache.hadoop..", "scala..")
                .check(CLASSES);
    }

    @Test
    void theVerifierSharesNothingWithTheSolvers() {
        noClasses()
                .that()
                .resideInAPackage("..verify")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..alm",
                        "..pieces",
                        "..qp",
                        "..loss",
                        "..simplex",
                        "..convex",
                        "..prices",
                        "..search",
                        "..proof",
                        "..subset",
                        "..scale")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Vectors|Operator|Backend)")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }
}
