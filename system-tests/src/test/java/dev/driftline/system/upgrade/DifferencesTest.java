package dev.driftline.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.driftline.system.harness.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

class DifferencesTest {
    private static List<String> between(Differences rule, String released, String today) {
        return rule.between("GET", Json.parse(released.replace('\'', '"')), Json.parse(today.replace('\'', '"')));
    }

    @Test
    void newFieldsAndANewFormOfTokenAreNoDifference() {
        assertThat(between(
                        Differences.OF_STORED,
                        "{'items': [{'a': 1}], 'next': 'x'}",
                        "{'items': [{'a': 1, 'b': 2}], 'next': 'y', 'c': 3}"))
                .isEmpty();
    }

    @Test
    void eachLostOrChangedValueIsNamed() {
        assertThat(between(
                        Differences.OF_STORED,
                        "{'a': [{'b': 0.5}], 'c': [1], 'd': 1.5, 'next': 'x'}",
                        "{'a': [{'b': 0.5000000000001}], 'c': [1, 2], 'd': '1.5'}"))
                .containsExactly(
                        "GET at /a/0/b: was 0.5, and is 0.5000000000001",
                        "GET at /c: had 1 items, and has 2",
                        "GET at /d: was 1.5, and is \"1.5\"",
                        "GET at /next: was \"x\", and is gone");
    }

    @Test
    void onlyANewCalculationMayGainAWarningAndNoneMayLoseOne() {
        String one = "{'warnings': [{'code': 'b'}]}";
        String two = "{'warnings': [{'code': 'a'}, {'code': 'b'}]}";

        assertThat(between(Differences.OF_FIGURES, one, two)).isEmpty();
        assertThat(between(Differences.OF_FIGURES, two, one)).hasSize(1);
        assertThat(between(Differences.OF_STORED, one, two)).hasSize(1);
    }

    @Test
    void newFiguresMayDifferByRoundingAlone() {
        assertThat(between(
                        Differences.OF_FIGURES,
                        "{'id': 'a', 'loss': 0.5, 'deaths': 0.5}",
                        "{'id': 'b', 'loss': 0.5000000000001, 'deaths': 0.500001}"))
                .containsExactly("GET at /deaths: was 0.5, and is 0.500001");
    }
}
