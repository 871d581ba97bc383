package dev.driftline.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.driftline.system.harness.Checkout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the design, held against each module's compiled classes. */
class ArchitectureTest {
    private static final String[] PLUMBING = {
        "io.quarkus..",
        "io.smallrye..",
        "io.vertx..",
        "io.micrometer..",
        "jakarta..",
        "org.eclipse.microprofile..",
        "org.apache.kafka..",
        "com.fasterxml.jackson..",
        "dev.driftline.contracts.json..",
        "dev.driftline.messaging.."
    };

    private static JavaClasses classesOf(String module) {
        return new ClassFileImporter().importPath(Checkout.ROOT.resolve(module + "/target/classes"));
    }

    @ParameterizedTest
    @CsvSource({
        "gateway, dev.driftline.gateway",
        "hazard-service, dev.driftline.hazard",
        "fragility-service, dev.driftline.fragility",
        "loss-service, dev.driftline.loss"
    })
    void aServiceDependsOnContractsAndMessagingAndOnNoOtherService(String module, String root) {
        JavaClasses service = classesOf(module);
        DescribedPredicate<JavaClass> otherModules = JavaClass.Predicates.resideInAPackage("dev.driftline..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(
                        root + "..",
                        "dev.driftline.contracts..",
                        "dev.driftline.files..",
                        "dev.driftline.messaging.."));

        classes().should().resideInAPackage(root + "..").check(service);
        noClasses().should().dependOnClassesThat(otherModules).check(service);
    }

    @ParameterizedTest
    @CsvSource({
        "hazard-service, dev.driftline.hazard",
        "fragility-service, dev.driftline.fragility",
        "loss-service, dev.driftline.loss"
    })
    void theMathematicsKnowsNothingOfQuarkusKafkaOrJson(String module, String root) {
        String stream = root + ".stream..";

        noClasses()
                .that()
                .resideOutsideOfPackage(stream)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(PLUMBING)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage(stream)
                .check(classesOf(module));
    }
}
