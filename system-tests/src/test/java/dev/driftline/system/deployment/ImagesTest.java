package dev.driftline.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads the Dockerfile. It builds nothing. */
class ImagesTest {
    static String image(ServiceConfig service) {
        String version = Pattern.compile("<version>(.+)</version>")
                .matcher(Tools.text("pom.xml"))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return "driftline/" + service.name() + ":" + version;
    }

    @ParameterizedTest
    @MethodSource("dev.driftline.system.deployment.ServiceConfig#all")
    void eachServiceHasAnImageOnItsOwnPortThatDoesNotRunAsRoot(ServiceConfig service) {
        assertThat(stage("build")).containsPattern("-pl \\S*" + service.name());
        assertThat(stage("runtime")).containsPattern("(?m)^USER [1-9]");
        assertThat(stage(service.name()))
                .startsWith("runtime ")
                .contains(
                        "/source/" + service.name() + "/target/quarkus-app/",
                        "QUARKUS_HTTP_PORT=" + service.port(),
                        "EXPOSE " + service.port())
                .doesNotContain("USER");
    }

    @Test
    void fragilityServiceHasTheVectorModule() {
        assertThat(stage("fragility-service")).contains("--add-modules=jdk.incubator.vector");
    }

    private static String stage(String name) {
        return Pattern.compile("(?m)^FROM ")
                .splitAsStream(Tools.text("Dockerfile"))
                .filter(stage -> stage.contains(" AS " + name + "\n"))
                .findFirst()
                .orElseThrow();
    }
}
