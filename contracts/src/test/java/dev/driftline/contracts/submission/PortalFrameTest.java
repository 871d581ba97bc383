package dev.driftline.contracts.submission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Problem;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.json.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortalFrameTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /structure                | mass                 | 0                          | /structure/mass
            /structure                | mass                 | {"mean": 0, "cov": 0.1}    | /structure/mass
            /structure                | mass                 | {"min": 9, "max": 8}       | /structure/mass
            /structure                | dampingHorizontal    | 2                          | /structure/dampingHorizontal
            /structure                | verticalStiffness    | 6260                       | /structure/verticalStiffness
            /structure                | right                | {"column": {"postYieldStiffness": 2e5}} | /structure/right/column/postYieldStiffness
            /structure/foundation     | stiffness            | "stiff"                    | /structure/foundation/stiffness
            /structure/foundation     | stiffness            | 0                          | /structure/foundation/stiffness
            /structure/column         | friction             | 0.2                        | /structure/column/friction
            /structure/column         | postYieldStiffness   | 2e5                        | /structure/column/postYieldStiffness
            /structure/column         | ultimateDisplacement | 0.1                        | /structure/column/ultimateDisplacement
            /structure/column         | repairCost           |                            | /structure/column/repairCost
            /structure/connection     | friction             | -0.1                       | /structure/connection/friction
            /structure/connection     | friction             |                            | /structure/connection/friction
            /structure/connection     | damageDisplacement   | 0.3                        | /structure/connection/ultimateDisplacement
            /exposure                 | rebuildDays          |                            | /exposure/rebuildDays
            /exposure                 | lossRatios           | [0, 0.1, 0.2, 0.3, 1]      | /exposure/lossRatios
            /hazard/parameters/8      | ag                   | 2.734                      | /hazard/parameters/8/ag
            /hazard/parameters/1      | returnPeriod         | 45                         | /hazard/parameters/1/returnPeriod
            /hazard                   | map                  | "italy"                    | /hazard/map
            """)
    void whatMakesNoSenseIsRefusedByName(String parent, String field, String value, String pointer) throws IOException {
        JsonNode document = StrictJson.parse(Files.readAllBytes(Path.of("../examples/10-mirandola.json")));
        ObjectNode holder = (ObjectNode) document.at(parent);
        if (value == null) {
            holder.remove(field);
        } else {
            holder.set(field, Json.mapper().readTree(value));
        }
        assertThatThrownBy(() -> StrictJson.bind(document, Submission.class))
                .isInstanceOfSatisfying(
                        InvalidInput.class,
                        refusal -> assertThat(refusal.problems())
                                .extracting(Problem::pointer)
                                .containsExactly(pointer));
    }

    @Test
    void drawsHaveTheirDistributionsAndAreIndependent() {
        int count = 40_000;
        Doubles normal =
                Doubles.generate(count, i -> new Draws(1, Draws.Subject.FRAME, i).of(Quantity.normal(10, 0.1), 0) - 10);
        Doubles uniform =
                Doubles.generate(count, i -> new Draws(1, Draws.Subject.FRAME, i).of(Quantity.uniform(2, 8), 1) - 5);

        assertThat(normal.stream().sum() / count).isCloseTo(0, within(0.02));
        assertThat(normal.stream().map(z -> z * z).sum() / count).isCloseTo(1, within(0.03));
        assertThat(uniform.stream().map(z -> z * z).sum() / count).isCloseTo(3, within(0.06));
        assertThat(IntStream.range(0, count)
                                .mapToDouble(i -> normal.get(i) * uniform.get(i))
                                .sum()
                        / count)
                .isCloseTo(0, within(0.03));
        assertThat(IntStream.range(0, 1000)
                        .mapToDouble(i -> new Draws(1, Draws.Subject.COSTS, i).of(Quantity.normal(1, 2), 0)))
                .allMatch(drawn -> drawn > 0);
    }
}
