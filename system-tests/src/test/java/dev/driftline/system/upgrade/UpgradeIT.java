package dev.driftline.system.upgrade;

import static dev.driftline.system.harness.Json.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Http;
import dev.driftline.system.harness.Stack;
import dev.driftline.system.upgrade.Inputs.Report;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Starts today's build on a data folder that a release wrote, once for each built release in {@code
 * -Ddriftline.releases}. The tests run in order, because the later ones change what the release stored.
 */
@ParameterizedClass(name = "from {0}")
@MethodSource("releases")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Order(1) // before the shared stack starts, so that the two do not compete
@Tag(Stack.RESTARTS)
class UpgradeIT {
    private static final String RELEASES = System.getProperty("driftline.releases", "");

    /** A stalled earthquake starts again, which would hide batches that today's build cannot read. */
    private static final Map<String, String> SETTINGS =
            Map.of("DRIFTLINE_EARTHQUAKES_STALLED_AFTER", "1h", "DRIFTLINE_JAVA_OPTS", Stack.SHORT_LIVED);

    private static Stack stack;
    private static StoredData stored;
    private static WaitingWork waiting;

    private final Inputs inputs;
    private Http today;

    UpgradeIT(Path release) {
        inputs = new Inputs(release);
    }

    static Stream<Path> releases() {
        return Stream.of(RELEASES.split(",", -1)).map(Checkout.ROOT::resolve);
    }

    @BeforeParameterizedClassInvocation
    static void upgrade(Path release) throws SQLException {
        stack = Stack.create(SETTINGS);
        if (RELEASES.isEmpty()) {
            return;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(stack::close));
        Stack released = stack.runBy(release);
        released.up();
        stored = new StoredData(released, new Inputs(release));
        waiting = new WaitingWork(released, new Inputs(release));
        released.down();
        assertThat(stack.traces()).as("the release's processes").isEmpty();
        stack.up();
    }

    /** Each test is skipped by itself, because Maven does not count the tests of a parameterized class that is disabled. */
    @BeforeEach
    void connect() {
        assumeFalse(RELEASES.isEmpty(), "needs a built release: -Ddriftline.releases=$(.ci/build-release)");
        today = stack.http();
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        stack.close();
    }

    @Test
    @Order(1)
    void theWaitingWorkFinishesWithTheReleasesFigures() {
        assertThat(waiting.differences(today, stored)).isEmpty();
    }

    /** The answers include the list of failed records, so this also shows that no waiting message was refused. */
    @Test
    @Order(2)
    void everyAnswerIsStillThereAndEveryPageTokenStillWorks() {
        assertThat(stored.answers().differences(today)).isEmpty();
    }

    @Test
    @Order(3)
    void aNewEarthquakePricesTheOldBuildingsAlike() {
        for (Report report : Report.values()) {
            String id = "new-" + report;
            inputs.sendEarthquake(today, report, id, StoredData.LONG_AGO);

            assertThat(stored.earthquakeDifferences(today, report, id)).isEmpty();
        }
    }

    @Test
    void newSubmissionsFindTheOldUploadsAndGetTheSameFigures() {
        for (ObjectNode submission : inputs.submissions("after-the-upgrade")) {
            String id = today.post("/v1/assessments", submission).expect(202).text("/id");

            assertThat(stored.assessmentDifferences(today, id)).isEmpty();
        }
    }

    @Test
    void anOldIdempotencyKeyStillMakesARetrySafe() {
        String[] key = {"Idempotency-Key", StoredData.IDEMPOTENCY_KEY};

        // The refusal comes first, because a retry would store a key that had been lost.
        today.post("/v1/assessments", Inputs.revised(StoredData.CITY, 8), key).expect(422);
        assertThat(today.post("/v1/assessments", Inputs.revised(StoredData.CITY, 7), key)
                        .text("/id"))
                .isEqualTo(stored.revisedId());
    }

    @Test
    void anOldRevisionStillOutranksALowerOne() {
        today.assess(Inputs.revised(StoredData.CITY, 6));

        assertThat(today.get("/v1/portfolios/" + StoredData.CITY + "/buildings/revised")
                        .text("/assessment/id"))
                .isEqualTo(stored.revisedId());
    }

    @Test
    void anOldFailedRecordCanBeReplayed() {
        today.send("PUT", "/v1/hazard-maps/" + StoredData.FAILED, BodyPublishers.ofString(inputs.hazardMap()))
                .expect(200);

        stack.run("failures", "--portfolio", StoredData.FAILED, "--replay").succeeded();

        await().atMost(Stack.PATIENCE)
                .untilAsserted(() -> assertThat(text(today.result(StoredData.FAILED), "/status"))
                        .isEqualTo("done"));
    }
}
