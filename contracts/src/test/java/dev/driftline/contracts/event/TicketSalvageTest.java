package dev.driftline.contracts.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.contracts.json.StrictJson;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TicketSalvageTest {
    private static final Origin ORIGIN = new Origin(Instant.ofEpochMilli(36), 2, 5);

    private static Ticket salvage(String json) {
        return TicketSalvage.from(StrictJson.parse(json.getBytes(UTF_8)), ORIGIN);
    }

    @Test
    void keepsTheSoundFieldsOfARefusedSubmission() {
        Ticket ticket = salvage("""
                {"portfolio": "p", "buildingId": "b", "id": "no good", "revision": 3, "name": 5,
                 "location": {"lat": 100, "lon": 0}, "exposure": {"currency": "EUR", "value": 10, "typo": 1}}""");
        assertThat(ticket)
                .isEqualTo(new Ticket("k10-2-5", "p", "b", 3L, null, null, null, new Money("EUR", 10), ORIGIN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "null", "{\"portfolio\": \"p\"}", "{\"portfolio\": \"p\", \"buildingId\": \"\"}"})
    void findsNoTicketWhereNoBuildingIsNamed(String json) {
        assertThat(salvage(json)).isNull();
    }
}
