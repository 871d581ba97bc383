package dev.driftline.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.event.Failure;
import dev.driftline.contracts.event.Origin;
import dev.driftline.contracts.event.Stage;
import dev.driftline.contracts.event.Ticket;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.AssessmentError;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class FailuresTest {
    private static final AssessmentError ERROR = Failures.error(Stage.HAZARD, new Refusal("off-map", "Off the map."));

    private static Failure failureOf(byte[] value, Ticket ticket) {
        var record = Failures.record(new ConsumerRecord<>("topic", 1, 7, null, value), ticket, ERROR);
        return Json.read(record.value(), Failure.class);
    }

    @Test
    void keepsTheBytesOfTheRecord() {
        Failure.Source source = failureOf(new byte[] {0, -1, '{'}, null).source();
        assertThat(Base64.getDecoder().decode(source.value())).containsExactly(0, -1, '{');
        assertThat(source.truncated()).isFalse();
        assertThat(source.offset()).isEqualTo(7);
    }

    @Test
    void theLargestRecordWithTheLargestTicketStillFitsAndKeepsItsBuilding() {
        Ticket ticket = new Ticket(
                "id",
                "p",
                "b",
                null,
                null,
                Map.of("tag", "x".repeat(800_000)),
                null,
                null,
                new Origin(Instant.EPOCH, 0, 0));
        Failure failure = failureOf(new byte[1_048_000], ticket);
        assertThat(failure.source().truncated()).isTrue();
        assertThat(failure.ticket()).isEqualTo(ticket.withoutTags());
    }

    @Test
    void anUnforeseenExceptionIsCalledOurOwnFault() {
        assertThat(Failures.error(Stage.LOSS, new IllegalStateException("boom")).code())
                .isEqualTo("internal-error");
        assertThat(ERROR.code()).isEqualTo("off-map");
    }
}
