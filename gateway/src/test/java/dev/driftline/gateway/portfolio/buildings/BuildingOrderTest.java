package dev.driftline.gateway.portfolio.buildings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.driftline.contracts.json.Json;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The literal tokens are in the form of the first release. Users may still hold them. */
class BuildingOrderTest {
    private static final String BY_LOSS =
            "eyJzb3J0IjoiLWFubnVhbExvc3MiLCJudW1iZXIiOjEyMzQuNSwiYnVpbGRpbmdJZCI6ImItNyJ9";
    private static final String BY_NAME = "eyJzb3J0IjoibmFtZSIsInRleHQiOiJDYWbDqVxuYW5uZXgiLCJidWlsZGluZ0lkIjoiYi03In0";
    private static final String WITHOUT_VALUE = "eyJzb3J0IjoidmFsdWUiLCJidWlsZGluZ0lkIjoiYi03In0";
    private static final Building LAST = Json.read(
            "{\"buildingId\":\"b-7\",\"name\":\"Caf\u00e9\\nannex\",\"annualLoss\":1234.5}".getBytes(UTF_8),
            Building.class);

    private static List<Object> boundValues(String sort, String token) {
        return BuildingOrder.of(sort)
                .after(BuildingFilter.ANY, token)
                .get(0)
                .filter()
                .values();
    }

    @Test
    void readsReleasedTokens() {
        assertThat(boundValues("-annualLoss", BY_LOSS)).containsExactly(1234.5, 1234.5, "b-7");
        assertThat(boundValues("name", BY_NAME)).containsExactly("Caf\u00e9\nannex", "Caf\u00e9\nannex", "b-7");
        assertThat(boundValues("value", WITHOUT_VALUE)).containsExactly("b-7");
    }

    @Test
    void writesTokensAsReleased() {
        assertThat(BuildingOrder.of("-annualLoss").token(LAST)).isEqualTo(BY_LOSS);
        assertThat(BuildingOrder.of("name").token(LAST)).isEqualTo(BY_NAME);
        assertThat(BuildingOrder.of("value").token(LAST)).isEqualTo(WITHOUT_VALUE);
    }

    @Test
    void refusesTheTokenOfAnotherSort() {
        assertThatThrownBy(() -> boundValues("annualLoss", BY_LOSS)).hasMessageContaining("another sort");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "not base64", "e30", "YQpi"})
    void refusesOtherTokens(String token) {
        assertThatThrownBy(() -> boundValues("name", token)).hasMessageContaining("next on the page before");
    }
}
