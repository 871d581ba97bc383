package dev.driftline.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static IntStream ports(int gateway) {
        return Arrays.stream(Port.values()).mapToInt(port -> port.number(gateway));
    }

    @Property
    void everyStackHasItsOwnUnprivilegedPorts(@ForAll @IntRange(min = 1024, max = 65535) int gateway) {
        assertThat(ports(gateway)).doesNotHaveDuplicates().allMatch(port -> port >= 1024 && port <= 65535);
    }

    @Test
    void stacksOnTheUsualPortsShareNone() {
        assertThat(IntStream.of(8000, 8080, 8081, 8082, 8090, 8100, 8180, 8888, 9080, 18080)
                        .flatMap(PlanTest::ports))
                .doesNotHaveDuplicates();
    }

    @Test
    void refusesAPortThatCannotBe() {
        assertThatThrownBy(() -> Port.KAFKA.number(70_000)).hasMessageContaining("--port");
    }

    @Test
    void outsideServersAreNotStartedAndTheirPasswordIsNotKept() {
        Plan plan = Plan.of(
                8080,
                Map.of(
                        Plan.KAFKA_VARIABLE, "127.0.0.1:9092",
                        Plan.DATABASE_VARIABLE, "jdbc:postgresql://127.0.0.1/risk?password=secret"),
                0);

        assertThat(plan.programs(new DataFolder(Path.of("unused")))).hasSize(4).noneMatch(Program::isServer);
        assertThat(plan.kafka()).isEqualTo("127.0.0.1:9092");
        assertThat(plan.database()).isEqualTo("jdbc:postgresql://127.0.0.1/risk");
    }

    @Test
    void usersOptionsOverrideOursWithoutConflict() {
        List<String> options = Jvm.options(
                Service.HEAP_SHAPE,
                List.of("-Xmx512m"),
                Map.of("ALL", " -XX:+UseG1GC  -Xmx1g", "ONE", "-Xmx96m"),
                "ALL",
                "ONE");

        assertThat(options)
                .endsWith("-Xmx512m", "-XX:+UseG1GC", "-Xmx1g", "-Xmx96m")
                .noneMatch(option -> option.contains("Serial") || option.startsWith("-Xms"));
    }

    @Test
    void aUsersOtherOptionsLeaveTheHeapItsShape() {
        assertThat(Jvm.options(Service.HEAP_SHAPE, List.of(), Map.of("ALL", "-Xss2m"), "ALL"))
                .containsAll(Service.HEAP_SHAPE);
        assertThat(Jvm.options(Service.HEAP_SHAPE, List.of(), Map.of("ALL", "-XX:MaxHeapFreeRatio=50"), "ALL"))
                .doesNotContainAnyElementsOf(Service.HEAP_SHAPE);
    }

    @Test
    void restartsBackOffUpToALimit() {
        assertThat(IntStream.of(1, 2, 3, 4, 7, 100)
                        .mapToLong(deaths -> Supervised.pause(deaths).toSeconds()))
                .containsExactly(0L, 1L, 2L, 4L, 30L, 30L);
    }
}
